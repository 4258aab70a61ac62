package faircast.models.fairfor;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.History;
import faircast.core.panel.Catalog;
import faircast.models.Simulated;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.GradientDescent;
import faircast.models.torch.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class AdversarialTrainerTest {
    private static AdversarialTrainer adversarial(String adversary) {
        History history = Simulated.history(
                Simulated.panel(
                        "fairfor.groups=2",
                        "fairfor.hidden=16",
                        "fairfor.lags=2",
                        "fairfor.weights.adversary=" + adversary),
                Catalog.EMPTY,
                Simulated.ids(32),
                40,
                (series, step, previous, random) -> 3 * (series % 2) + 0.5 * previous + random.nextGaussian());
        AdversarialTrainer adversarial = new AdversarialTrainer(
                List.of(history), FairForSettings.read(history.panel().settings()), 128, new SplittableRandom(1));
        adversarial.draw();
        return adversarial;
    }

    private static float[][] copy(Parameters parameters) {
        return parameters.values().stream().map(float[]::clone).toArray(float[][]::new);
    }

    private static float adversarial(AdversarialTrainer adversarial) {
        try (ForwardPass pass = ForwardPass.forForecasting()) {
            adversarial.networkLoss(pass);
            return adversarial.discriminatorLoss(pass).getFloat();
        }
    }

    private static void teachTheDiscriminator(AdversarialTrainer adversarial) {
        adversarial(adversarial);
        IntStream.range(0, 20).forEach(unused -> adversarial.stepDiscriminator(0.01));
    }

    private static List<Integer> unreached(List<float[]> gradients) {
        return IntStream.range(0, gradients.size())
                .filter(index -> IntStream.range(0, gradients.get(index).length)
                        .noneMatch(cell -> Math.abs(gradients.get(index)[cell]) > 0))
                .boxed()
                .toList();
    }

    @Test
    void gradientsReachEveryPart() {
        AdversarialTrainer adversarial = adversarial("0.1");
        List<float[]> network = GradientDescent.gradients(adversarial.network().parameters(), adversarial::networkLoss);
        // The last two arrays weigh the usual change, and these data have no calendar.
        assertThat(unreached(network)).containsExactly(network.size() - 2, network.size() - 1);
        assertThat(unreached(GradientDescent.gradients(
                        adversarial.discriminator().parameters(), adversarial::discriminatorLoss)))
                .isEmpty();
    }

    @Test
    void aDiscriminatorStepLowersTheAdversarialLossAndLeavesTheNetwork() {
        AdversarialTrainer adversarial = adversarial("0.1");
        float[][] network = copy(adversarial.network().parameters());
        float before = adversarial(adversarial);
        adversarial.stepDiscriminator(0.001);
        assertThat(adversarial(adversarial)).isLessThan(before);
        assertThat(copy(adversarial.network().parameters())).isDeepEqualTo(network);
    }

    @Test
    void aNetworkStepRaisesTheAdversarialLossAndLeavesTheDiscriminator() {
        AdversarialTrainer opposed = adversarial("10");
        AdversarialTrainer indifferent = adversarial("0");
        teachTheDiscriminator(opposed);
        teachTheDiscriminator(indifferent);
        float[][] discriminator = copy(opposed.discriminator().parameters());
        float before = adversarial(opposed);
        opposed.stepNetwork(0.001);
        indifferent.stepNetwork(0.001);
        assertThat(adversarial(opposed)).isGreaterThan(before).isGreaterThan(adversarial(indifferent));
        assertThat(copy(opposed.discriminator().parameters())).isDeepEqualTo(discriminator);
    }

    /** A round makes over a megabyte of native arrays, so a leak of a twentieth of them would show. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void nativeMemoryStaysFlatOverAThousandRounds() throws IOException {
        AdversarialTrainer adversarial = adversarial("0.1");
        play(adversarial, 100);
        long before = residentMegabytes();
        play(adversarial, 1_000);
        assertThat(residentMegabytes() - before).isLessThan(50);
    }

    private static void play(AdversarialTrainer adversarial, int rounds) {
        for (int round = 1; round <= rounds; round++) {
            adversarial.round(0.001);
            if (round % 100 == 0) {
                // Otherwise the heap's own growth is measured.
                System.gc();
            }
        }
    }

    private static long residentMegabytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("RssAnon"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }
}

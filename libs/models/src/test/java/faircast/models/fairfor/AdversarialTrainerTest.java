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
    private static AdversarialTrainer trainer(String adversary) {
        History history = Simulated.history(
                Simulated.panel(
                        "fairfor.groups=2",
                        "fairfor.hidden=16",
                        "fairfor.lags=2",
                        "fairfor.weights.adversary=" + adversary),
                Catalog.EMPTY,
                Simulated.ids(32),
                200,
                (series, step, previous, random) -> 3 * (series % 2) + 0.5 * previous + random.nextGaussian());
        AdversarialTrainer trainer = new AdversarialTrainer(
                List.of(history), FairForSettings.read(history.panel().settings()), 128, new SplittableRandom(1));
        trainer.draw();
        return trainer;
    }

    private static float[][] copy(Parameters parameters) {
        return parameters.values().stream().map(float[]::clone).toArray(float[][]::new);
    }

    private static float adversarialLoss(AdversarialTrainer trainer) {
        try (ForwardPass pass = ForwardPass.forInference()) {
            trainer.networkLoss(pass);
            return trainer.discriminatorLoss(pass).getFloat();
        }
    }

    private static void trainDiscriminator(AdversarialTrainer trainer) {
        adversarialLoss(trainer);
        IntStream.range(0, 20).forEach(unused -> trainer.stepDiscriminator(0.01));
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
        AdversarialTrainer trainer = trainer("0.1");
        List<float[]> network = GradientDescent.gradients(trainer.network().parameters(), trainer::networkLoss);
        // The last two arrays gate the per-horizon features, and yearly data have none.
        assertThat(unreached(network)).containsExactly(network.size() - 2, network.size() - 1);
        assertThat(unreached(
                        GradientDescent.gradients(trainer.discriminator().parameters(), trainer::discriminatorLoss)))
                .isEmpty();
    }

    @Test
    void aDiscriminatorStepLowersTheAdversarialLossAndLeavesTheNetwork() {
        AdversarialTrainer trainer = trainer("0.1");
        float[][] network = copy(trainer.network().parameters());
        float before = adversarialLoss(trainer);
        trainer.stepDiscriminator(0.001);
        assertThat(adversarialLoss(trainer)).isLessThan(before);
        assertThat(copy(trainer.network().parameters())).isDeepEqualTo(network);
    }

    @Test
    void aNetworkStepRaisesTheAdversarialLossAndLeavesTheDiscriminator() {
        AdversarialTrainer opposed = trainer("10");
        AdversarialTrainer indifferent = trainer("0");
        trainDiscriminator(opposed);
        trainDiscriminator(indifferent);
        float[][] discriminator = copy(opposed.discriminator().parameters());
        float before = adversarialLoss(opposed);
        opposed.stepNetwork(0.001);
        indifferent.stepNetwork(0.001);
        assertThat(adversarialLoss(opposed)).isGreaterThan(before).isGreaterThan(adversarialLoss(indifferent));
        assertThat(copy(opposed.discriminator().parameters())).isDeepEqualTo(discriminator);
    }

    /** A batch makes over a megabyte of native arrays, so a leak of a twentieth of them would show. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void nativeMemoryStaysFlatOverAThousandBatches() throws IOException {
        AdversarialTrainer trainer = trainer("0.1");
        train(trainer, 100);
        long before = residentMegabytes();
        train(trainer, 1_000);
        assertThat(residentMegabytes() - before).isLessThan(50);
    }

    private static void train(AdversarialTrainer trainer, int batches) {
        for (int batch = 1; batch <= batches; batch++) {
            trainer.trainBatch(0.001);
            if (batch % 100 == 0) {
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

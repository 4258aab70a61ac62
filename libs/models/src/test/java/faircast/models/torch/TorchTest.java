package faircast.models.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.Progress;
import faircast.core.panel.Levels;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TorchTest {
    /** The class is loaded where DJL cannot be found, so nothing can run while the switches are off. */
    @Test
    void switchesOffTelemetryAndDownloadsBeforeDjlIsLoaded() throws Exception {
        URL classes = Torch.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader withoutDjl =
                new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
            System.clearProperty("ai.djl.offline");
            System.clearProperty("OPT_OUT_TRACKING");
            Class.forName(Torch.class.getName(), true, withoutDjl);
            assertThat(System.getProperty("ai.djl.offline")).isEqualTo("true");
            assertThat(System.getProperty("OPT_OUT_TRACKING")).isEqualTo("true");
        } finally {
            System.setProperty("ai.djl.offline", "true");
            System.setProperty("OPT_OUT_TRACKING", "true");
        }
    }

    @Test
    void minimisingThePinballLossFindsTheQuantiles() {
        Parameters parameters = new Parameters();
        Parameters.Parameter quantiles = parameters.add(0, 1, 1, 2);
        Tensor outcomes = new Tensor(500, 1, 1);
        Tensor weights = new Tensor(500, 1, 1);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 500; i++) {
            boolean missing = i % 5 == 0;
            outcomes.values()[i] = missing ? 99 : (float) random.nextDouble();
            weights.values()[i] = missing ? 0 : 1;
        }
        PinballLoss pinball = new PinballLoss(Levels.of(List.of(0.2, 0.9)));
        new TrainingLoop("test", 300, 0.05, 0)
                .run(
                        parameters,
                        pass -> pinball.mean(pass, pass.of(quantiles), pass.of(outcomes), pass.of(weights)),
                        Progress.SILENT);
        assertThat(quantiles.tensor().values()).containsExactly(new float[] {0.2f, 0.9f}, within(0.04f));
    }

    /** The slope is constant, so the weight falls at each step, and no two batches leave it the same. */
    @Test
    void anAveragedRunLeavesTheMeanOfItsLaterHalfsWeights() {
        TrainingLoop loop = new TrainingLoop("test", 4, 0.1, 0);
        Parameters plain = new Parameters();
        Parameters.Parameter last = plain.add(0, 1);
        List<Float> beforeEachBatch = new ArrayList<>();
        loop.run(
                plain,
                pass -> {
                    beforeEachBatch.add(last.tensor().values()[0]);
                    return pass.of(last).sum();
                },
                Progress.SILENT);
        float afterThird = beforeEachBatch.get(3);
        float afterFourth = last.tensor().values()[0];

        Parameters averaged = new Parameters();
        Parameters.Parameter mean = averaged.add(0, 1);
        loop.runAveraged(averaged, pass -> pass.of(mean).sum(), Progress.SILENT);

        assertThat(afterFourth).isLessThan(afterThird - 0.01f);
        assertThat(mean.tensor().values()[0]).isCloseTo((afterThird + afterFourth) / 2, within(1e-6f));
    }
}

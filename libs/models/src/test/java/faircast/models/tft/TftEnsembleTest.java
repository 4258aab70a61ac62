package faircast.models.tft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Learned;
import faircast.core.panel.Catalog;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.state.UnreadableStateException;
import faircast.models.Simulated;
import faircast.models.batches.SampleBatch;
import faircast.models.batches.TrainingBatch;
import faircast.models.neural.MinibatchTrainer;
import faircast.models.neural.Network;
import faircast.models.torch.ForwardPass;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TftEnsembleTest {
    private static final TftSettings SETTINGS = new TftSettings(4, 2, 1, 4);

    /** The series ride one wave, as an epidemic's do. */
    private static final History WAVE = Simulated.history(
            Simulated.panel("horizon=4", "tft.lags=4", "tft.hidden=4", "tft.heads=2", "training.budget=60"),
            Catalog.EMPTY,
            Simulated.ids(30),
            40,
            (series, step, previous, random) -> previous + 2 * Math.sin(step / 5.0) + random.nextGaussian());

    private static final TftEnsemble FITTED = fit(0);
    private static final TrainingBatch BATCH = draw();

    private static TftEnsemble fit(int seed) {
        return (TftEnsemble) new Tft().fitNetwork(List.of(WAVE), new SplittableRandom(seed), Progress.SILENT);
    }

    private static TrainingBatch draw() {
        TrainingBatch batch = new MinibatchTrainer(FITTED, List.of(WAVE), 256).trainingBatch();
        batch.draw(new SplittableRandom(1));
        return batch;
    }

    /** By sample, then horizon. */
    private static double[] medians(Network network) {
        SampleBatch inputs = BATCH.inputs;
        try (ForwardPass pass = ForwardPass.forInference()) {
            float[] medians = network.forwardOn(inputs)
                    .apply(pass)
                    .get(":, :, {}", network.spec().levels().median())
                    .toFloatArray();
            return IntStream.range(0, medians.length)
                    .mapToDouble(cell -> medians[cell])
                    .toArray();
        }
    }

    private static double distance(Network one, Network other) {
        double[] first = medians(one);
        double[] second = medians(other);
        return IntStream.range(0, first.length)
                .mapToDouble(cell -> Math.abs(first[cell] - second[cell]))
                .average()
                .orElseThrow();
    }

    private static double error(Network network) {
        double[] medians = medians(network);
        return IntStream.range(0, medians.length)
                .mapToDouble(cell -> BATCH.weights.values()[cell]
                        * Math.abs(medians[cell] - BATCH.targets.values()[cell]))
                .sum();
    }

    @Test
    void forecastsTheMeanOfItsNetworks() {
        List<double[]> each =
                FITTED.networks().stream().map(TftEnsembleTest::medians).toList();
        double[] means = IntStream.range(0, each.get(0).length)
                .mapToDouble(cell -> each.stream().mapToDouble(one -> one[cell]).sum() / each.size())
                .toArray();
        assertThat(medians(FITTED)).containsExactly(means, within(1e-5));
    }

    /** A network with no weights forecasts no change. */
    @Test
    void everyNetworkIsFitted() {
        double unfitted = error(new TftNetwork(FITTED.spec(), SETTINGS));
        assertThat(FITTED.networks())
                .allSatisfy(network -> assertThat(error(network)).isLessThan(0.9 * unfitted));
    }

    /** The mean of three independent networks should divide the distance by about 1.7. */
    @Test
    void twoSeedsAgreeMoreThanTheirNetworksDo() {
        TftEnsemble other = fit(1);
        double betweenNetworks = FITTED.networks().stream()
                .flatMapToDouble(one -> other.networks().stream().mapToDouble(two -> distance(one, two)))
                .average()
                .orElseThrow();
        assertThat(distance(FITTED, other)).isPositive().isLessThan(0.75 * betweenNetworks);
    }

    @Test
    void aFileOfAnEarlierFormatHoldsOneNetwork() {
        StateWriter out = new StateWriter(2);
        SETTINGS.save(out);
        Learned.NOTHING.save(out);
        assertThat(restore(out).networks()).hasSize(1);
    }

    @Test
    void aDamagedCountOfNetworksIsRefused() {
        StateWriter out = new StateWriter(TftEnsemble.FORMAT);
        SETTINGS.save(out);
        out.writeInt(1_000_000);
        assertThatThrownBy(() -> restore(out))
                .isInstanceOf(UnreadableStateException.class)
                .hasMessageContaining("1000000 networks");
    }

    private static TftEnsemble restore(StateWriter out) {
        return TftEnsemble.restore(FITTED.spec(), new StateReader("a test's model", out.toBytes(), TftEnsemble.FORMAT));
    }
}

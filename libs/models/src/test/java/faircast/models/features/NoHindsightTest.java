package faircast.models.features;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.models.batches.SampleBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A network's training samples, with their neighbours and links, are the same whatever came after their origins. */
class NoHindsightTest {
    private static final int KEPT_STEPS = 500;

    private static History history(Dataset data, boolean hasAnotherFuture) {
        long last = data.frames().get(KEPT_STEPS).step();
        Random random = new Random(1);
        List<Frame> frames = data.frames().stream()
                .map(frame -> frame.step() <= last || !hasAnotherFuture
                        ? frame
                        : new Frame(
                                frame.step(),
                                frame.series(),
                                random.doubles(frame.series().size(), 0, 300).toArray()))
                .toList();
        return KeptHistory.of(data.panel(), data.catalog(), frames);
    }

    /** The links are compared by neighbour, since their slots are those of the links that the network will serve with. */
    private static List<String> samples(History history, FeatureSpec spec) {
        WindowSampler sampler =
                new WindowSampler(List.of(history), spec, TrainedSeries.measure(List.of(history), spec));
        SampleBatch batch = SampleBatch.withNeighbours(1, spec);
        List<String> samples = new ArrayList<>();
        for (TrainingWindow window : sampler.windows()) {
            if (window.view().origin() <= history.stepAt(KEPT_STEPS)) {
                batch.fill(0, window.view(), 3);
                samples.add(Arrays.toString(batch.features.values())
                        + sortedRows(batch.links.values(), spec)
                        + sortedRows(batch.neighbours.values(), spec));
            }
        }
        return samples;
    }

    private static List<String> sortedRows(float[] bySlot, FeatureSpec spec) {
        int width = bySlot.length / spec.neighbours();
        return IntStream.range(0, spec.neighbours())
                .mapToObj(slot -> Arrays.toString(Arrays.copyOfRange(bySlot, slot * width, (slot + 1) * width)))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"OWN", "SHARED", "FIXED"})
    void scalesProfilesAndLinksComeFromTheOriginsPast(Scaling scaling) {
        Dataset data = Roads.simulate(Scenario.of(12, 1_200, 1));
        History plain = history(data, false);
        FeatureSpec chosen = FeatureSpec.choose(List.of(plain), 4);
        FeatureSpec spec = new FeatureSpec(
                chosen.horizon(),
                chosen.transform(),
                chosen.lags(),
                chosen.cycles(),
                chosen.calendar(),
                scaling,
                chosen.fixedUnit(),
                chosen.exogenous(),
                4,
                true,
                true);

        List<String> samples = samples(plain, spec);

        assertThat(spec.cycles()).isNotEmpty();
        assertThat(TrainedSeries.measure(List.of(plain), spec).series().get(3).links())
                .anyMatch(link -> link.leadCorrelation() != 0);
        assertThat(samples).hasSizeGreaterThan(KEPT_STEPS - 20).isEqualTo(samples(history(data, true), spec));
    }
}

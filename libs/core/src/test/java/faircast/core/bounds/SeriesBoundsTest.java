package faircast.core.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeriesBoundsTest {
    private static final float NONE = Float.NEGATIVE_INFINITY;

    private static Floors floors(int steps, String setting, IntToDoubleFunction... series) {
        List<String> ids =
                IntStream.range(0, series.length).mapToObj(i -> "s" + i).toList();
        List<Frame> frames = IntStream.range(0, steps)
                .mapToObj(step -> new Frame(
                        step,
                        ids,
                        Stream.of(series)
                                .mapToDouble(one -> one.applyAsDouble(step))
                                .toArray()))
                .toList();
        History history = KeptHistory.of(Panel.of("name=p", "step=1d", setting), Catalog.EMPTY, frames);
        SeriesBounds bounds = new SeriesBounds();
        IntStream.rangeClosed(1, steps).forEach(length -> bounds.learn(history.firstSteps(length)));
        return bounds.floors(history);
    }

    @Test
    void aSeriesThatHasNeverBeenNegativeHasAFloorOfZero() {
        assertThat(floors(10, "horizon=2", step -> step % 3, step -> step % 3 - 1)
                        .lowest())
                .containsExactly(0, NONE);
    }

    @Test
    void whereMostSeriesHaveBeenNegativeAnyMayBe() {
        assertThat(floors(10, "horizon=2", step -> step % 3, step -> -step % 2, step -> -1)
                        .lowest())
                .containsOnly(NONE);
    }

    @Test
    void aMinimumBelowZeroIsTheOnlyBound() {
        Floors floors = floors(60, "values.min=-5", step -> step);

        assertThat(floors.lowest()).containsExactly(-5);
        assertThat(floors.totals().isEmpty()).isTrue();
    }

    @Test
    void aRunningTotalIsKnownDespiteACorrection() {
        Floors floors = floors(60, "horizon=2", step -> step == 20 ? 17 : step, step -> 2 * step);

        assertThat(floors.lowest()).containsExactly(59, 118);
        assertThat(floors.totals().cardinality()).isEqualTo(2);
    }

    @Test
    void aFewYearsOfGrowthAreNoRunningTotalHoweverManySeriesShareThem() {
        IntToDoubleFunction[] growing = Collections.nCopies(200, (IntToDoubleFunction) step -> 10 + step)
                .toArray(IntToDoubleFunction[]::new);

        assertThat(floors(12, "horizon=2", growing).lowest()).containsOnly(0);
    }

    @Test
    void aDeclaredTotalsIncreaseIsNotNegativeEvenAfterACorrection() {
        assertThat(floors(10, "values.cumulative=true", step -> step == 5 ? 0 : step)
                        .lowest())
                .containsExactly(0);
    }

    @Test
    void aTotalsQuantilesRiseFromItsFloorAndFromHorizonToHorizon() {
        Quantiles quantiles = new Quantiles(2, 1, 3);
        System.arraycopy(new float[] {8, 12, 20}, 0, quantiles.at(1), 0, 3);
        System.arraycopy(new float[] {7, 11, 25}, 0, quantiles.at(2), 0, 3);

        new Floors(new float[] {10}, BitSet.valueOf(new long[] {1}), new BitSet()).raise(quantiles);

        assertThat(quantiles.of(0)).containsExactly(10, 12, 20, 10, 12, 25);
    }

    @Test
    void onlyACountsQuantilesUnderAHalfAreZero() {
        Quantiles quantiles = new Quantiles(1, 2, 3);
        System.arraycopy(new float[] {0.01f, 0.4f, 0.6f, 0.01f, 0.4f, 0.6f}, 0, quantiles.at(1), 0, 6);

        floors(10, "horizon=1", step -> step % 3, step -> step % 3 / 2.0).roundToZero(quantiles);

        assertThat(quantiles.of(0)).containsExactly(0, 0, 0.6f);
        assertThat(quantiles.of(1)).containsExactly(0.01f, 0.4f, 0.6f);
    }

    @Test
    void aCounterThatIsResetIsNoRunningTotal() {
        assertThat(floors(500, "horizon=2", step -> step % 96).lowest()).containsExactly(0);
    }
}

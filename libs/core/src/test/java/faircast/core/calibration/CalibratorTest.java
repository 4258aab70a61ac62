package faircast.core.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalibratorTest {
    private static final Levels LEVELS = Levels.of(List.of(0.1, 0.5, 0.9));

    /** Each series' 80% coverage over the second half of the steps, from a model that always says 0 give or take 1. */
    private static double[] coverage(List<String> groups, int steps, IntToDoubleFunction trueSpread) {
        Calibrator calibrator = new Calibrator(1, LEVELS);
        calibrator.group(groups);
        Random random = new Random(1);
        float[] noFloors = new float[groups.size()];
        Arrays.fill(noFloors, Float.NEGATIVE_INFINITY);
        double[] covered = new double[groups.size()];
        for (int step = 0; step < steps; step++) {
            Quantiles quantiles = new Quantiles(1, groups.size(), 3);
            for (int cell = 0; cell < 3 * groups.size(); cell++) {
                quantiles.at(1)[cell] = cell % 3 - 1;
            }
            calibrator.apply(quantiles, noFloors);
            double[] outcomes = new double[groups.size()];
            Arrays.setAll(outcomes, series -> trueSpread.applyAsDouble(series) * random.nextGaussian());
            for (int series = 0; series < outcomes.length && step >= steps / 2; series++) {
                assertThat(quantiles.get(1, series, 1)).isZero();
                boolean inside = quantiles.get(1, series, 0) <= outcomes[series]
                        && outcomes[series] <= quantiles.get(1, series, 2);
                covered[series] += inside ? 2.0 / steps : 0;
            }
            calibrator.learn(1, quantiles.at(1), outcomes);
        }
        return covered;
    }

    @Test
    void withManyStepsEverySeriesIsCoveredWhateverItsOwnSpread() {
        double[] coverage = coverage(List.of("", "", ""), 4_000, series -> new double[] {0.3, 1, 3}[series]);
        assertThat(coverage).containsExactly(new double[] {0.8, 0.8, 0.8}, within(0.02));
    }

    @Test
    void smallCountsMissesDoNotWidenALargeOnesInterval() {
        Calibrator calibrator = Calibrator.ofSimpleModels(1, LEVELS);
        int seriesCount = 400;
        calibrator.group(Collections.nCopies(seriesCount, ""));
        Random random = new Random(1);
        Quantiles quantiles = new Quantiles(1, seriesCount, 3);
        double[] outcomes = new double[seriesCount];
        for (int step = 0; step < 40; step++) {
            for (int series = 0; series < seriesCount; series++) {
                boolean isLarge = series % 4 == 0;
                float[] raw = isLarge ? new float[] {2_872, 3_000, 3_128} : new float[] {9.5f, 10, 10.5f};
                System.arraycopy(raw, 0, quantiles.at(1), 3 * series, 3);
                outcomes[series] = raw[1] + (isLarge ? 100 : 1) * random.nextGaussian();
            }
            calibrator.apply(quantiles, new float[seriesCount]);
            calibrator.learn(1, quantiles.at(1), outcomes);
        }

        assertThat(quantiles.get(1, 0, 2) - 3_000).isCloseTo(128, withinPercentage(25));
        assertThat(quantiles.get(1, 1, 2) - 10).isCloseTo(1.28f, withinPercentage(25));
    }

    @Test
    void aWideningQuantileNearsItsFloorAndNeverReachesIt() {
        Calibrator calibrator = new Calibrator(1, LEVELS);
        calibrator.group(List.of("", ""));
        for (int step = 0; step < 200; step++) {
            calibrator.learn(1, new float[] {60, 100, 140, 60, 100, 140}, new double[] {1, 1});
        }
        Quantiles quantiles = new Quantiles(1, 2, 3);
        System.arraycopy(new float[] {95, 100, 105, 95, 100, 105}, 0, quantiles.at(1), 0, 6);

        calibrator.apply(quantiles, new float[] {0, Float.NEGATIVE_INFINITY});

        assertThat(quantiles.get(1, 1, 0)).isNegative();
        assertThat(quantiles.get(1, 0, 0)).isStrictlyBetween(0f, 47.5f);
    }

    @Test
    void narrowingDoesNotLiftAQuantileOffItsFloor() {
        Calibrator calibrator = new Calibrator(4, LEVELS);

        assertThat(after(20, calibrator, new float[] {60, 100, 140}, 101, new float[] {0, 2, 6}))
                .satisfies(quantiles -> assertThat(quantiles[2]).isLessThan(5))
                .startsWith(0, 2);
    }

    @Test
    void aFewCalmStepsNarrowATrainedModelsFarIntervalsLittle() {
        float[] issued = {60, 100, 140};

        assertThat(after(8, new Calibrator(4, LEVELS), issued, 101, issued)[2]).isLessThan(128);
        assertThat(after(8, Calibrator.ofJudgedModel(4, LEVELS), issued, 101, issued)[2])
                .isStrictlyBetween(135f, 140f);
    }

    /** What becomes of a forecast four steps ahead, once 100 series have had the same outcome for so many steps. */
    private static float[] after(int steps, Calibrator calibrator, float[] issued, double outcome, float[] forecast) {
        int seriesCount = 100;
        calibrator.group(Collections.nCopies(seriesCount, ""));
        Quantiles quantiles = new Quantiles(4, seriesCount, 3);
        float[] row = quantiles.at(4);
        IntStream.range(0, row.length).forEach(cell -> row[cell] = issued[cell % 3]);
        double[] outcomes = new double[seriesCount];
        Arrays.fill(outcomes, outcome);
        IntStream.range(0, steps).forEach(step -> calibrator.learn(4, row, outcomes));
        System.arraycopy(forecast, 0, row, 0, 3);
        calibrator.apply(quantiles, new float[seriesCount]);
        return Arrays.copyOf(row, 3);
    }

    @Test
    void zerosJustBelowAQuantileDoNotWidenTheInterval() {
        Calibrator calibrator = new Calibrator(1, LEVELS);
        calibrator.group(Collections.nCopies(10, ""));
        Quantiles quantiles = new Quantiles(1, 10, 3);
        for (int step = 0; step < 300; step++) {
            for (int cell = 0; cell < 30; cell++) {
                quantiles.at(1)[cell] = new float[] {0.01f, 0.02f, 2}[cell % 3];
            }
            calibrator.apply(quantiles, new float[10]);
            double[] outcomes = new double[10];
            outcomes[step % 10] = 3;
            calibrator.learn(1, quantiles.at(1), outcomes);
        }

        assertThat(quantiles.get(1, 0, 2)).isLessThan(3.5f);
    }

    @Test
    void withFewStepsEachGroupIsCoveredByPooling() {
        List<String> groups = IntStream.range(0, 600)
                .mapToObj(series -> series < 100 ? "wild" : "calm")
                .toList();
        double[] coverage = coverage(groups, 30, series -> series < 100 ? 1.6 : 0.6);
        assertThat(Arrays.stream(coverage, 0, 100).average().orElseThrow()).isCloseTo(0.8, within(0.03));
        assertThat(Arrays.stream(coverage, 100, 600).average().orElseThrow()).isCloseTo(0.8, within(0.03));
    }
}

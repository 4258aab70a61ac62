package faircast.core.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import java.util.Arrays;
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
        double[] covered = new double[groups.size()];
        for (int step = 0; step < steps; step++) {
            Quantiles quantiles = new Quantiles(1, groups.size(), 3);
            for (int cell = 0; cell < 3 * groups.size(); cell++) {
                quantiles.at(1)[cell] = cell % 3 - 1;
            }
            calibrator.apply(quantiles);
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
    void withFewStepsEachGroupIsCoveredByPooling() {
        List<String> groups = IntStream.range(0, 600)
                .mapToObj(series -> series < 100 ? "wild" : "calm")
                .toList();
        double[] coverage = coverage(groups, 30, series -> series < 100 ? 1.6 : 0.6);
        assertThat(Arrays.stream(coverage, 0, 100).average().orElseThrow()).isCloseTo(0.8, within(0.03));
        assertThat(Arrays.stream(coverage, 100, 600).average().orElseThrow()).isCloseTo(0.8, within(0.03));
    }
}

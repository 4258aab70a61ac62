package faircast.core.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class MeanWeightsTest {
    private static double meanOf(Levels levels, DoubleUnaryOperator ofNormal) {
        float[] quantiles = new float[levels.count()];
        for (int level = 0; level < quantiles.length; level++) {
            quantiles[level] = (float)
                    ofNormal.applyAsDouble(new NormalDistribution().inverseCumulativeProbability(levels.at(level)));
        }
        return levels.meanOf(quantiles, 0);
    }

    @Test
    void aNormalForecastsMeanIsExactEvenAtLopsidedLevels() {
        assertThat(meanOf(Levels.of(List.of(0.3, 0.5, 0.9, 0.99)), z -> 7 + 2 * z))
                .isCloseTo(7, within(1e-5));
    }

    @Test
    void aLognormalForecastsMeanIsWithinTwoPercent() {
        double exact = Math.exp(0.7 * 0.7 / 2);

        assertThat(meanOf(Levels.DEFAULT, z -> Math.exp(0.7 * z))).isCloseTo(exact, within(0.02 * exact));
    }

    @Test
    void aLoneMedianIsTheMean() {
        assertThat(Levels.of(List.of(0.5)).meanOf(new float[] {1, 4}, 1)).isEqualTo(4);
    }

    @Test
    void aMeanIsNeverOutsideItsQuantiles() {
        assertThat(Levels.of(List.of(0.45, 0.5, 0.55)).meanOf(new float[] {0, 0, 1}, 0))
                .isEqualTo(1);
    }
}

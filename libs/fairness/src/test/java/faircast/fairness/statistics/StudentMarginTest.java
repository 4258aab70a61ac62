package faircast.fairness.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentMarginTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 1.3, 2, 4.7, 9, 29, 300, 100_000})
    void itLeavesTwoAndAHalfPercentAbove(double freedom) {
        assertThat(new TDistribution(freedom).cumulativeProbability(StudentMargin.of(freedom)))
                .isCloseTo(0.975, within(1e-10));
    }
}

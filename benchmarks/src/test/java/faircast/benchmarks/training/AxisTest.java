package faircast.benchmarks.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void roundTicksCoverTheValues() {
        Axis axis = Axis.covering(DoubleStream.of(0.613, 0.571, 0.648));
        assertThat(axis.ticks())
                .map(BigDecimal::toPlainString)
                .containsExactly("0.56", "0.58", "0.60", "0.62", "0.64", "0.66");
        assertThat(axis.share(0.61)).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void equalValuesStillHaveAPlace() {
        assertThat(Axis.covering(DoubleStream.of(3, 3)).share(3)).isBetween(0.0, 1.0);
    }
}

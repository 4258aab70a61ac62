package faircast.core.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MeanShiftTest {
    private static final double WIDTH = 100;

    private static double after(double effect, double shortfall) {
        MeanShift shift = new MeanShift();
        for (int step = 0; step < 50; step++) {
            shift.learn(effect, shortfall, WIDTH, 2);
        }
        return shift.widths();
    }

    @Test
    void itGoesNoFurtherThanTheGroupsOwnShortfall() {
        assertThat(after(0.3, 10)).isCloseTo(0.1, within(1e-9));
        assertThat(after(-0.3, -10)).isCloseTo(-0.1, within(1e-9));
    }

    @Test
    void meansThatRunHighAreNotRaisedBecauseTheRestRunHigher() {
        assertThat(after(0.3, -10)).isZero();
    }

    @Test
    void aShortfallThatAllGroupsShareIsLeftAlone() {
        assertThat(after(0, 10)).isZero();
    }
}

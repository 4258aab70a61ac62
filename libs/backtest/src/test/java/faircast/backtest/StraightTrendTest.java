package faircast.backtest;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A weekly panel is refitted at every step. In a class of its own, it runs beside the other unlike panels. */
class StraightTrendTest {
    @Test
    @Tag("experiment")
    void autoIsWithinATwentiethOfTheBestSimpleModel() {
        UnlikePanelsTest.assertAutoKeepsUp(Shape.STRAIGHT_TREND);
    }
}

package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.backtest.replay.Origins;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.models.ShippedModels;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnlikePanelsTest {
    /** Over every origin from the first at which each horizon has been scored 30 times. */
    private static double wis(Shape shape, String model) {
        Dataset data = shape.simulate(7, model);
        Origins scored =
                Replays.origins(data, 30 + data.panel().horizon(), data.frames().size() - 1);
        return new BacktestRunner(data, ShippedModels.MODELS, Progress.SILENT)
                .evaluate(scored, UnlikePanelsTest::requireSound)
                .result()
                .whole()
                .overall()
                .wis()
                .orNaN();
    }

    private static void requireSound(Forecast forecast) {
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            for (int level = 1; level < forecast.levelCount(); level++) {
                float gap = forecast.at(horizon, level) - forecast.at(horizon, level - 1);
                assertThat(gap >= 0 && Float.isFinite(gap)).isTrue();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"FIVE_STEPS", "STRAIGHT_TREND"})
    @Tag("experiment")
    void autoIsWithinATwentiethOfTheBestSimpleModel(Shape shape) {
        assertAutoKeepsUp(shape);
    }

    static void assertAutoKeepsUp(Shape shape) {
        double best = ShippedModels.MODELS.blended().stream()
                .mapToDouble(type -> wis(shape, type.name()))
                .min()
                .orElseThrow();
        assertThat(wis(shape, "auto")).isLessThanOrEqualTo(1.05 * best);
    }

    @Test
    void everySeriesHasAForecastFromItsFirstStep() {
        Dataset data = Shape.FIVE_STEPS.simulate(7, "auto");
        List<Forecast> forecasts = Replays.forecasts(data, Replays.origins(data, 0, 4));
        assertThat(forecasts).hasSize(25).allSatisfy(UnlikePanelsTest::requireSound);
    }
}

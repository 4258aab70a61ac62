package faircast.models.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.models.ShippedModels;
import faircast.models.Simulated;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicalModelsTest {
    private static final int STEPS = 96;
    private static final double[] FACTORS = {0.7, 0.8, 1, 1.1, 1.3, 1.4, 1.3, 1.1, 1, 0.8, 0.8, 0.7};

    /** The medians of one series, whose steps are numbered from 1. */
    private static double[] medians(String model, String step, int steps, IntToDoubleFunction values) {
        Panel panel = Simulated.panel("step=" + step, "horizon=12");
        History history = Simulated.history(
                panel,
                Catalog.EMPTY,
                Simulated.ids(1),
                steps,
                (series, at, previous, random) -> values.applyAsDouble(at));
        Model running = ((ModelType.Simple) ShippedModels.MODELS.named(model).orElseThrow()).create(panel);
        IntStream.rangeClosed(1, steps).forEach(length -> running.learn(history.firstSteps(length)));
        Quantiles quantiles = Simulated.forecast(running, history);
        return IntStream.rangeClosed(1, 12)
                .mapToDouble(horizon -> quantiles.get(horizon, 0, panel.levels().median()))
                .toArray();
    }

    private static double[] next(IntToDoubleFunction values) {
        return IntStream.rangeClosed(STEPS + 1, STEPS + 12).mapToDouble(values).toArray();
    }

    @Test
    void thetaCarriesOnHalfOfAStraightLine() {
        assertThat(medians("theta", "1y", STEPS, step -> 10 + 2 * step))
                .containsExactly(next(step -> 10 + 2 * STEPS + (step - STEPS)), within(1e-3));
    }

    @Test
    void etsDampsATrend() {
        double[] medians = medians("ets", "1y", STEPS, step -> 10 + 2 * step);

        assertThat(medians[1] - medians[0]).isBetween(1.8, 2.0);
        assertThat(medians[11] - medians[10]).isCloseTo((medians[1] - medians[0]) * Math.pow(0.98, 10), within(1e-3));
    }

    @Test
    void etsFollowsASeasonThatGrowsWithTheLevel() {
        IntToDoubleFunction values = step -> (100 + 5 * step) * FACTORS[step % 12];

        assertThat(medians("ets", "1mo", STEPS, values)).containsExactly(next(values), within(30.0));
    }

    @Test
    void etsFollowsASeasonThatDoesNot() {
        IntToDoubleFunction values = step -> 100 + 5 * step + 200 * FACTORS[step % 12];

        assertThat(medians("ets", "1mo", STEPS, values)).containsExactly(next(values), within(12.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ets", "theta"})
    void aSeasonIsFoundInValuesThatAreNegativeAndPartlyMissing(String model) {
        IntToDoubleFunction values = step -> 50 * (FACTORS[step % 12] - 1);

        assertThat(medians(model, "1mo", STEPS, step -> step % 17 == 5 ? Double.NaN : values.applyAsDouble(step)))
                .containsExactly(next(values), within(2.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ets", "theta"})
    void hourlyValuesTakeTheWeekWhereWeekendsDiffer(String model) {
        IntToDoubleFunction values = step -> (step / 24 % 7 < 5 ? 100 : 40) * (2 + Math.sin(step * Math.PI / 12));
        int beforeWeekend = 24 * (4 * 7 + 5) - 1;

        assertThat(medians(model, "1h", beforeWeekend, values)[6])
                .isCloseTo(values.applyAsDouble(beforeWeekend + 7), withinPercentage(5));
    }

    @Test
    void noiseIsSeldomTakenForASeason() {
        Random random = new Random(1);

        long seasonal = IntStream.range(0, 200)
                .mapToObj(unused -> new Window(
                        0,
                        DoubleStream.generate(random::nextGaussian).limit(STEPS).toArray(),
                        List.of(12)))
                .filter(window -> window.pattern(false).period() > 1)
                .count();

        assertThat(seasonal).isLessThan(50);
    }

    @Test
    void etsTakesNoTrendFromTwoValues() {
        assertThat(medians("ets", "1d", 2, step -> 4 + 6 * step)[11]).isBetween(10.0, 16.0);
    }
}

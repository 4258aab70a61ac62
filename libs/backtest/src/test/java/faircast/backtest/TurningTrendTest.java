package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.models.ShippedModels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated yearly panels of 7 to 14 years, whose shared growth turns to decline at some year, or the reverse. */
class TurningTrendTest {
    private static final int PANELS = 60;
    private static final int SERIES = 30;
    private static final int HORIZON = 3;
    private static final List<String> IDS =
            IntStream.range(0, SERIES).mapToObj(i -> "s" + i).toList();

    /** The plain rule is close to the best possible here, and a model that learns slowly is 8% behind it. */
    @ParameterizedTest
    @CsvSource({"0.67, 0.67, 0", "0.3, 0.95, 0.01"})
    void autoKeepsUpWithAPlainRuleOfDampedGrowth(double leastPersistence, double mostPersistence, double sharedNoise) {
        Random random = new Random(0);
        double auto = 0;
        double rule = 0;
        double lastValue = 0;
        for (int panel = 0; panel < PANELS; panel++) {
            int years = 7 + random.nextInt(8);
            double persistence = leastPersistence + (mostPersistence - leastPersistence) * random.nextDouble();
            double[][] values = simulate(sharedGrowth(years, sharedNoise, random), persistence, random);
            auto += wmape(values, years, auto(values, years));
            rule += wmape(values, years, plainRule(values[years - 2], values[years - 1]));
            lastValue += wmape(values, years, (series, horizon) -> values[years - 1][series]);
        }

        assertThat(auto).isLessThan(1.04 * rule).isLessThan(0.85 * lastValue);
    }

    /** For so many years, and a horizon more. */
    private static double[] sharedGrowth(int years, double noise, Random random) {
        double sign = random.nextDouble() < 0.7 ? 1 : -1;
        double before = sign * (0.03 + 0.025 * random.nextGaussian());
        double after = sign * (-0.015 + 0.025 * random.nextGaussian());
        int turn = 3 + random.nextInt(years - 2);
        return IntStream.range(0, years + HORIZON)
                .mapToDouble(year ->
                        before + (after - before) / (1 + Math.exp(1.5 * (turn - year))) + noise * random.nextGaussian())
                .toArray();
    }

    /** {@code [year][series]}. The persistence is the share of a series' own growth that lasts to the next year. */
    private static double[][] simulate(double[] sharedGrowth, double persistence, Random random) {
        double[][] values = new double[sharedGrowth.length][SERIES];
        for (int series = 0; series < SERIES; series++) {
            double size = 8 + 1.3 * random.nextGaussian();
            double own = 0.025 * random.nextGaussian();
            for (int year = 0; year < values.length; year++) {
                own = persistence * own + 0.025 * Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
                size += own + sharedGrowth[year];
                values[year][series] = Math.round(Math.exp(size + 0.01 * random.nextGaussian()));
            }
        }
        return values;
    }

    private static ToDoubleBiFunction<Integer, Integer> auto(double[][] values, int years) {
        Panel panel = Panel.of("name=students", "step=1y", "horizon=" + HORIZON);
        List<Frame> frames = IntStream.range(0, years)
                .mapToObj(year -> new Frame(30 + year, IDS, values[year], Map.of()))
                .toList();
        List<Forecast> next = new BacktestRunner(
                        new Dataset(panel, Catalog.EMPTY, IDS, frames), ShippedModels.MODELS, Progress.SILENT)
                .next();
        return (series, horizon) -> next.get(series).at(horizon, panel.levels().median());
    }

    /** The mean of last year's own and shared growth, damped by a fifth each year. */
    private static ToDoubleBiFunction<Integer, Integer> plainRule(double[] before, double[] newest) {
        double[] growth = IntStream.range(0, SERIES)
                .mapToDouble(series -> Math.log(newest[series] / before[series]))
                .toArray();
        double shared = Arrays.stream(growth).average().orElseThrow();
        return (series, horizon) ->
                newest[series] * Math.exp((growth[series] + shared) / 2 * 4 * (1 - Math.pow(0.8, horizon)));
    }

    /** The mean over the series. */
    private static double wmape(double[][] values, int years, ToDoubleBiFunction<Integer, Integer> forecast) {
        double sum = 0;
        for (int series = 0; series < SERIES; series++) {
            double error = 0;
            double total = 0;
            for (int horizon = 1; horizon <= HORIZON; horizon++) {
                double outcome = values[years - 1 + horizon][series];
                error += Math.abs(forecast.applyAsDouble(series, horizon) - outcome);
                total += outcome;
            }
            sum += error / total;
        }
        return sum / SERIES;
    }
}

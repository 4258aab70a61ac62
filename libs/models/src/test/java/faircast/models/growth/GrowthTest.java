package faircast.models.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.models.Simulated;
import faircast.models.Yearly;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GrowthTest {
    private static final int YEARS = 10;

    /** The next year's growth of one of many small series, beside a large one that holds the shard steady. */
    private static double nextGrowth(IntToDoubleFunction small) {
        double[][] series = new double[41][];
        for (int i = 0; i < series.length; i++) {
            series[i] = IntStream.range(0, YEARS)
                    .mapToDouble(i < 40 ? small : year -> 1e12)
                    .toArray();
        }
        double next =
                Yearly.medians(Yearly.forecasts(Yearly.panel("model=growth"), Catalog.EMPTY, Yearly.frames(series))
                        .get("a"))[0];
        return next / series[0][YEARS - 1] - 1;
    }

    @Test
    void growthThatHasPersistedGoesOn() {
        assertThat(nextGrowth(year -> 1e5 * Math.pow(1.1, year))).isCloseTo(0.1, withinPercentage(3));
    }

    @Test
    void growthThatHasAlwaysReversedIsNotCarriedOn() {
        assertThat(nextGrowth(year -> year % 2 == 0 ? 1e5 : 1.2e5)).isBetween(-1e-4, 1e-4);
    }

    @Test
    void aSeriesAloneGrowsByADampedShareOfItsOwnRate() {
        double[] medians = Yearly.medians(
                Yearly.forecasts(Yearly.panel("model=growth"), Catalog.EMPTY, Yearly.frames(Yearly.values(1e6, 1.02e6)))
                        .get("a"));
        double rate = 0.85 * Math.log(1.02);
        assertThat(medians[0]).isCloseTo(1.02e6 * Math.exp(rate), withinPercentage(0.001));
        assertThat(medians[1]).isCloseTo(1.02e6 * Math.exp(1.8 * rate), withinPercentage(0.001));
    }

    @Test
    void aRunningTotalGoesOnAtItsLastWeeksPaceAndWithItsWeeklyPattern() {
        Panel panel = Simulated.panel("step=1d", "horizon=14", "quantiles=0.1,0.5,0.9");
        // It gains 7,000 a week, all on the day after the origin's.
        History history = Simulated.history(
                panel,
                Catalog.EMPTY,
                Simulated.ids(1),
                70,
                (series, step, previous, random) -> 7_000 * ((step + 6) / 7));
        Model model = new Growth().create(panel);
        model.relearn(history, new int[] {0});

        Quantiles quantiles = Simulated.forecast(model, history);

        assertThat(quantiles.get(1, 0, 1)).isBetween(75_500f, 77_000f);
        assertThat(quantiles.get(14, 0, 1)).isCloseTo(84_000f, withinPercentage(0.001));
        assertThat(quantiles.get(14, 0, 0)).isBetween(77_000f, 83_000f);
    }
}

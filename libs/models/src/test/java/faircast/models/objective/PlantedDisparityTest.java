package faircast.models.objective;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.models.Simulated;
import faircast.models.tft.Tft;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A fifth of the series reverse each move, and the rest continue it. Two lags do not tell them apart, so the network
 * cannot fit both, and without debiasing it fits the majority.
 */
class PlantedDisparityTest {
    private static final int SERIES = 100;
    private static final int FITTED_STEPS = 60;

    private static boolean isMinority(int series) {
        return series % 5 == 0;
    }

    /** The mean error of the minority, and of the majority, on steps after the fit. */
    private static double[] errors(String debias, int seed) {
        List<String> ids = Simulated.ids(SERIES);
        Catalog catalog = Catalog.of(IntStream.range(0, SERIES)
                .mapToObj(i -> new Catalog.Entry(
                        ids.get(i),
                        Map.of("few", isMinority(i) ? "0.9" : "0.1", "many", isMinority(i) ? "0.1" : "0.9"),
                        List.of()))
                .toList());
        double[] moves = new double[SERIES];
        History all = Simulated.history(
                Simulated.panel(
                        "horizon=1",
                        "tft.lags=2",
                        "groups.shares=[few, many]",
                        "training.budget=300",
                        "training.strength=10",
                        "training.debias=" + debias),
                catalog,
                ids,
                FITTED_STEPS + 20,
                (series, step, previous, random) -> {
                    moves[series] = (isMinority(series) ? -0.7 : 0.7) * moves[series] + random.nextGaussian();
                    // The majority wander further, so from a shared start their levels would give them away.
                    return (step == 1 ? 30 * random.nextGaussian() : previous) + moves[series];
                });
        Tft tft = new Tft();
        Model model = tft.load(all.panel(), tft.fit(List.of(all.firstSteps(FITTED_STEPS)), seed, Progress.SILENT));
        double[] errors = new double[2];
        for (int steps = FITTED_STEPS; steps < all.length(); steps++) {
            Quantiles quantiles = Simulated.forecast(model, all.firstSteps(steps));
            for (int series = 0; series < SERIES; series++) {
                double error = Math.abs(quantiles.get(1, series, 3) - all.valuesAt(steps)[series]);
                errors[isMinority(series) ? 0 : 1] += error / (isMinority(series) ? 20 : 80);
            }
        }
        return errors;
    }

    /** One fit's outcome turns on how the processor rounds, so several are added up. */
    private static double[] errors(String debias) {
        List<double[]> fits =
                IntStream.range(0, 3).mapToObj(seed -> errors(debias, seed)).toList();
        return IntStream.range(0, 2)
                .mapToDouble(
                        group -> fits.stream().mapToDouble(fit -> fit[group]).sum())
                .toArray();
    }

    @Test
    @Tag("experiment")
    void demOptsNarrowsTheGapByServingTheMinorityBetter() {
        double[] plain = errors("none");
        double[] debiased = errors("demopts");
        assertThat(plain[0] / plain[1]).isGreaterThan(1.3);
        assertThat(debiased[0] / debiased[1] - 1).isLessThan(0.8 * (plain[0] / plain[1] - 1));
        assertThat(debiased[0]).isLessThan(plain[0]);
    }
}

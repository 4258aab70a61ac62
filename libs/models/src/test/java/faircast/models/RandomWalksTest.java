package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.ModelType;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing in a random walk's past says where it goes, so no fit may do much worse than the last value. */
class RandomWalksTest {
    private static final int STEPS = 72;
    private static final int HORIZON = 12;

    @ParameterizedTest
    @ValueSource(strings = {"graph", "trees", "tft", "fairfor"})
    @Tag("experiment")
    void aTrainedModelDoesNotPullThemBackToTheirMeans(String name) {
        Panel panel = Simulated.panel("step=1mo", "horizon=" + HORIZON, "model=" + name);
        History whole = Simulated.history(
                panel,
                Catalog.EMPTY,
                Simulated.ids(300),
                STEPS + HORIZON,
                (series, step, previous, random) ->
                        step == 1 ? random.nextDouble(500, 5_000) : previous + 10 * random.nextGaussian());
        History past = whole.firstSteps(STEPS);
        ModelType.Trained type =
                (ModelType.Trained) ShippedModels.MODELS.named(name).orElseThrow();

        Quantiles forecasts = Simulated.forecast(type.load(panel, type.fit(List.of(past), 0, Progress.SILENT)), past);

        double ofModel = 0;
        double ofLastValue = 0;
        for (int horizon = 1; horizon <= HORIZON; horizon++) {
            double[] outcomes = whole.values(past.origin() + horizon);
            for (int series = 0; series < outcomes.length; series++) {
                ofModel += Math.abs(outcomes[series]
                        - forecasts.get(horizon, series, panel.levels().median()));
                ofLastValue += Math.abs(outcomes[series] - past.values(past.origin())[series]);
            }
        }
        assertThat(ofModel / ofLastValue).isLessThan(1.03);
    }
}

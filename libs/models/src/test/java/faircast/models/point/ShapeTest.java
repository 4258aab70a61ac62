package faircast.models.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.models.Simulated;
import faircast.models.lastvalue.LastValue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShapeTest {
    /** The last value's 2%, 50% and 98% quantiles at the last horizon. */
    private static float[] quantiles(Simulated.Law law) {
        Panel panel = Simulated.panel("horizon=4", "quantiles=0.02,0.5,0.98");
        History history = Simulated.history(panel, Catalog.EMPTY, Simulated.ids(1), 150, law);
        Model model = new LastValue().create(panel);
        IntStream.rangeClosed(1, history.length()).forEach(length -> model.learn(history.firstSteps(length)));
        return Simulated.forecast(model, history).at(4);
    }

    @Test
    void aLargeCountsIntervalReachesFurtherUpThanDownAndNotToZero() {
        float[] quantiles = quantiles((series, step, previous, random) ->
                Math.exp(6 + 2 * Math.sin(step / 8.0) + 0.1 * random.nextGaussian()));

        assertThat(quantiles[0]).isPositive();
        assertThat(quantiles[2] - quantiles[1]).isGreaterThan(1.5f * (quantiles[1] - quantiles[0]));
    }

    @Test
    void aCountsIntervalNarrowsAsItFalls() {
        float[] quantiles = quantiles((series, step, previous, random) ->
                Math.exp(6 + 2 * Math.cos((step - 150) / 8.0 + Math.PI) + 0.1 * random.nextGaussian()));

        assertThat(quantiles[2]).isLessThan(5 * quantiles[1]);
    }

    @Test
    void valuesThatCanBeNegativeKeepASymmetricInterval() {
        float[] quantiles =
                quantiles((series, step, previous, random) -> 10 * Math.sin(step / 8.0) + random.nextGaussian());

        assertThat(quantiles[2] - quantiles[1]).isCloseTo(quantiles[1] - quantiles[0], within(1e-3f));
    }
}

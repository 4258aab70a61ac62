package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.backtest.replay.Origins;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoLookAheadTest {
    static Stream<String> models() {
        return Replays.everyModel();
    }

    @ParameterizedTest
    @MethodSource("models")
    void whatFollowsAnOriginDoesNotChangeItsForecasts(String model) {
        // Daily steps and a horizon beyond the week put the usual values, the calendar and the covariate all in play.
        Dataset data = Replays.with(
                Counties.simulate(Scenario.of(36, 90, 3)),
                "step=1d",
                "horizon=9",
                "model=" + model,
                "holidays=US",
                "known-ahead=mobility",
                "training.budget=12",
                "training.every=6");
        Origins origins = Replays.origins(data, 64, 80);
        long origin = data.frames().get(72).step();
        List<Frame> altered = data.frames().stream()
                .map(frame -> frame.step() <= origin ? frame : distorted(frame, data.panel()))
                .toList();

        List<Forecast> before = Replays.forecasts(data, origins);
        List<Forecast> after =
                Replays.forecasts(new Dataset(data.panel(), data.catalog(), data.series(), altered), origins);

        assertThat(texts(before, origin)).hasSize(9 * 36).isEqualTo(texts(after, origin));
        assertThat(texts(before, origin + 1)).isNotEqualTo(texts(after, origin + 1));
        assertThat(before).anyMatch(forecast -> forecast.model().startsWith(model));
    }

    @Test
    void seriesThatStartAfterAnOriginDoNotChangeItsForecasts() {
        Dataset data = Replays.with(Counties.simulate(Scenario.of(72, 70, 3)), "training.every=never", "model=graph");
        List<String> early = data.series().subList(0, 64);
        List<Frame> without = data.frames().stream()
                .map(frame -> new Frame(frame.step(), early, Arrays.copyOf(frame.values(), early.size())))
                .toList();
        List<Frame> awaited = without.stream()
                .map(frame -> {
                    double[] values =
                            Arrays.copyOf(frame.values(), data.series().size());
                    Arrays.fill(values, early.size(), values.length, frame.step() == data.lastStep() ? 5 : Double.NaN);
                    return new Frame(frame.step(), data.series(), values);
                })
                .toList();
        Origins origins = Replays.origins(data, 66, 68);

        List<Forecast> before = Replays.forecasts(new Dataset(data.panel(), data.catalog(), early, without), origins);
        List<Forecast> after =
                Replays.forecasts(new Dataset(data.panel(), data.catalog(), data.series(), awaited), origins);

        assertThat(after).hasSize(3 * early.size());
        // A larger batch may round the network's sums differently.
        IntStream.range(0, after.size())
                .forEach(i -> assertThat(after.get(i).quantiles())
                        .containsExactly(before.get(i).quantiles(), within(0.02f)));
    }

    private static List<String> texts(List<Forecast> forecasts, long upTo) {
        return forecasts.stream()
                .filter(forecast -> forecast.origin() <= upTo)
                .map(forecast -> forecast.series() + forecast.model() + Arrays.toString(forecast.quantiles()))
                .toList();
    }

    private static Frame distorted(Frame frame, Panel panel) {
        Map<String, double[]> covariates = new HashMap<>();
        frame.covariates()
                .forEach((name, column) ->
                        covariates.put(name, panel.knownAhead().contains(name) ? column : distorted(column)));
        return new Frame(frame.step(), frame.series(), distorted(frame.values()), covariates);
    }

    private static double[] distorted(double[] values) {
        return Arrays.stream(values).map(value -> 3 * value + 50).toArray();
    }
}

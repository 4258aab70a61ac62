package faircast.forecaster;

import faircast.core.engine.Engine;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.ObservationCodec;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Simulated panels, as observations and as the forecasts that the engine alone makes of them. */
final class Data {
    /** One observation. */
    record Cell(String series, int position, long step, double value, Map<String, Double> covariates) {
        Cell withValue(double other) {
            return new Cell(series, position, step, other, covariates);
        }

        Keyed encode(Panel panel, ObservationCodec codec) {
            return codec.encode(panel.name(), series, panel.grid().timeOf(step), value, covariates);
        }
    }

    private Data() {}

    static Dataset roads(int series, int steps, String... settings) {
        return with(with(Roads.simulate(Scenario.of(series, steps, 7)), "horizon=3", "audit.window=6"), settings);
    }

    static Dataset with(Dataset data, String... assignments) {
        Settings settings = data.panel().settings().assignAll(assignments);
        return data.withPanel(Panel.of(settings));
    }

    /** In order of time. */
    static List<Cell> cells(Dataset data) {
        List<Cell> cells = new ArrayList<>();
        for (Frame frame : data.frames()) {
            for (int i = 0; i < frame.series().size(); i++) {
                Map<String, Double> covariates = new HashMap<>();
                int position = i;
                frame.covariates().forEach((name, column) -> covariates.put(name, column[position]));
                covariates.values().removeIf(value -> value.isNaN());
                cells.add(new Cell(frame.series().get(i), i, frame.step(), frame.values()[i], covariates));
            }
        }
        return cells;
    }

    /** What the engine forecasts when it is given the frames in order, as a backtest gives them. */
    static List<String> expected(Dataset data) {
        List<Forecast> forecasts = new ArrayList<>();
        for (Dataset shard : data.byShard().values()) {
            try (Engine engine = Engine.start(shard.panel(), shard.catalog(), ShippedModels.MODELS)) {
                shard.frames()
                        .forEach(frame -> forecasts.addAll(engine.step(frame).forecasts()));
            }
        }
        return lines(forecasts);
    }

    /** A sorted line for each forecast, so that lists are equal only if nothing is lost, doubled or changed. */
    static List<String> lines(List<Forecast> forecasts) {
        return forecasts.stream()
                .map(forecast -> "%d %s r%d %s v%d %s"
                        .formatted(
                                forecast.origin(),
                                forecast.series(),
                                forecast.revision(),
                                forecast.model(),
                                forecast.modelVersion(),
                                Arrays.toString(forecast.quantiles())))
                .sorted()
                .toList();
    }
}

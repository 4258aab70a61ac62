package faircast.backtest;

import faircast.backtest.replay.Origins;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Short ways to run a backtest in a test. */
final class Replays {
    private Replays() {}

    static Stream<String> everyModel() {
        return Stream.concat(
                Stream.of(Panel.AUTO), ShippedModels.MODELS.all().stream().map(type -> type.name()));
    }

    static Dataset with(Dataset data, String... assignments) {
        Settings settings = data.panel().settings().assignAll(assignments);
        return data.withPanel(Panel.of(settings));
    }

    /** The origins between two frames, counted from 0. */
    static Origins origins(Dataset data, int first, int last) {
        return new Origins(
                data.frames().get(first).step(), data.frames().get(last).step());
    }

    static List<Forecast> forecasts(Dataset data, Origins origins) {
        List<Forecast> forecasts = new ArrayList<>();
        new BacktestRunner(data, ShippedModels.MODELS, Progress.SILENT).evaluate(origins, forecasts::add);
        return forecasts;
    }
}

package faircast.benchmarks.speed;

import faircast.core.Progress;
import faircast.core.Version;
import faircast.core.engine.Engine;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.panel.Panel;
import faircast.models.ShippedModels;
import java.util.List;

/** A panel with its trained members fitted on its first steps. How well they fit decides which members rest. */
record TrainedPanel(Dataset data, List<ModelFile> models) {
    static TrainedPanel on(Dataset whole, int steps) {
        Panel panel = whole.panel();
        History history = KeptHistory.of(panel, whole.catalog(), whole.frames().subList(0, steps));
        return new TrainedPanel(
                whole,
                ShippedModels.MODELS.allTrainedFor(panel).stream()
                        .map(type -> new ModelFile(
                                new ModelCard(
                                        type.name(),
                                        1,
                                        whole.firstStep(),
                                        history.origin(),
                                        0,
                                        panel.settings(),
                                        Version.CURRENT),
                                type.fit(List.of(history), 0, Progress.SILENT)))
                        .toList());
    }

    /** With no member at rest, a short fit serves at the same speed as a full one. */
    static TrainedPanel allAwakeOn(Dataset whole, int steps) {
        return on(with("training.budget=20", whole), steps).allAwake();
    }

    TrainedPanel allAwake() {
        return new TrainedPanel(with(Panel.REST + "=false", data), models);
    }

    private static Dataset with(String assignment, Dataset data) {
        return data.withPanel(Panel.of(data.panel().settings().assignAll(assignment)));
    }

    Engine engine() {
        Engine engine = Engine.start(data.panel(), data.catalog(), ShippedModels.MODELS);
        models.forEach(model -> engine.useMember(ShippedModels.MODELS.load(data.panel(), model)));
        return engine;
    }

    List<Frame> frames(int from, int to) {
        return data.frames().subList(from, to);
    }

    int steps() {
        return data.frames().size();
    }

    int seriesCount() {
        return data.series().size();
    }

    /** Guards against timing the simple members alone. */
    static void requireServing(Forecast forecast) {
        if (!forecast.model().startsWith("auto+")) {
            throw new IllegalStateException("a forecast of " + forecast.series() + " was made by " + forecast.model());
        }
    }
}

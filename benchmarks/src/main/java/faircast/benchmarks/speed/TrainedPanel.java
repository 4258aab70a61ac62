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

/** A panel with its trained members fitted on its first steps. A network's fit is short: a longer one serves at the same speed. */
record TrainedPanel(Dataset data, List<ModelFile> models) {
    private static final int BUDGET = 20;

    static TrainedPanel on(Dataset whole, int steps) {
        Panel panel = Panel.of(whole.panel().settings().with("training.budget", Integer.toString(BUDGET)));
        History history = KeptHistory.of(panel, whole.catalog(), whole.frames().subList(0, steps));
        return new TrainedPanel(
                whole.withPanel(panel),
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

    /** Guards against timing less than the default ensemble. */
    static void requireServing(Forecast forecast) {
        if (!forecast.model().equals("auto+graph+trees")) {
            throw new IllegalStateException("a forecast of " + forecast.series() + " was made by " + forecast.model());
        }
    }
}

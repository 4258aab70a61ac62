package faircast.benchmarks.speed;

import faircast.core.Progress;
import faircast.core.Version;
import faircast.core.engine.Engine;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.ShippedModels;
import java.util.List;

/** A panel with a model fitted on its first steps. The fit is short: a longer one serves at the same speed. */
record TrainedPanel(Dataset data, ModelFile model) {
    private static final int BUDGET = 20;

    static TrainedPanel on(Dataset whole, int steps) {
        Panel panel = Panel.of(whole.panel().settings().with("training.budget", Integer.toString(BUDGET)));
        List<Frame> frames = whole.frames().subList(0, steps);
        ModelType.Trained type = ShippedModels.MODELS.automatic();
        byte[] weights = type.fit(List.of(KeptHistory.of(panel, whole.catalog(), frames)), 0, Progress.SILENT);
        ModelCard card = new ModelCard(
                type.name(), 1, whole.firstStep(), frames.get(steps - 1).step(), 0, panel.settings(), Version.CURRENT);
        return new TrainedPanel(whole.withPanel(panel), new ModelFile(card, weights));
    }

    Engine engine() {
        Engine engine = Engine.start(data.panel(), data.catalog(), ShippedModels.MODELS);
        engine.use(ShippedModels.MODELS.load(data.panel(), model));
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

    /** Guards against timing the simple models alone. */
    static void requireServing(Forecast forecast) {
        if (forecast.modelVersion() == 0) {
            throw new IllegalStateException("the trained model had no part in a forecast of " + forecast.series());
        }
    }
}

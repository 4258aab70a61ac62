package faircast.core.engine;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.Models;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps one shard: the same code in the stream and in a backtest. It is used by one thread at a time.
 *
 * <p>It has no clock and no randomness, so the same calls give the same results. In particular a {@link #snapshot},
 * the same trained model and the frames since reproduce a running engine, if nothing but {@link #step} was called in
 * between.
 */
public final class Engine implements AutoCloseable {
    private static final int FORMAT = 1;

    private final Models models;
    private final KeptHistory history;
    private ForecastPipeline forecasting;
    private @Nullable TrainedModel trained;
    private boolean suits;

    private Engine(Panel panel, Catalog catalog, Models models) {
        this.models = models;
        this.history = new KeptHistory(panel, catalog);
        this.forecasting = new ForecastPipeline(history, models);
    }

    public static Engine start(Panel panel, Catalog catalog, Models models) {
        return new Engine(panel, catalog, models);
    }

    /**
     * The engine that took a snapshot, without its trained model.
     *
     * @param frames in order, from {@link #oldestHeld} or earlier up to the newest step that the snapshot had seen
     */
    public static Engine restore(Panel panel, Catalog catalog, Models models, List<Frame> frames, byte[] snapshot) {
        Engine engine = new Engine(panel, catalog, models);
        StateReader in = new StateReader("the engine's snapshot", snapshot, FORMAT);
        engine.history.restore(in, frames);
        engine.forecasting.restore(in);
        return engine;
    }

    /** Closes a step that is later than every other: scores what waited for it, learns, and forecasts. */
    public Stepped step(Frame frame) {
        int[] reported = history.append(frame, forecasting::forget);
        return forecasting.step(reported, serving());
    }

    /** Applies late or revised readings of closed steps, as {@link KeptHistory#amend} describes. */
    public Amended amend(List<Frame> amendments) {
        KeptHistory.Changes changes = history.amend(amendments, forecasting::forget);
        List<Forecast> forecasts = List.of();
        if (!changes.series().isEmpty()) {
            forecasting.relearn(changes.series().stream().toArray());
            forecasts = forecasting.reissue(changes.series(), serving());
        }
        return new Amended(
                changes.frames().stream().map(history::frame).toList(), List.copyOf(changes.steps()), forecasts);
    }

    /** A closed step's outcomes as they now stand, beside the forecasts that {@link Outcomes#dueToBytes} stored. */
    public Outcomes outcomes(long step, byte[] due) {
        return Outcomes.of(step, history.series(), history.values(step), due);
    }

    /** Changes the trained model, or with null does without one. The engine closes the one that it drops. */
    public void use(@Nullable TrainedModel model) {
        if (trained != null && !trained.equals(model)) {
            trained.close();
        }
        trained = model;
        suits = model != null && model.card().suits(history.panel());
    }

    private @Nullable TrainedModel serving() {
        boolean serves = trained != null && trained.card().lastStep() <= history.origin() && suits;
        return serves ? trained : null;
    }

    /**
     * Takes new settings or attributes; the grid and the shards must be the same. If the forecasts' shape, meaning or
     * model changes, the models learn again from the kept history, and forecasts that are waiting go unscored.
     */
    public void reconfigure(Panel panel, Catalog catalog) {
        Panel before = history.panel();
        history.reconfigure(panel, catalog);
        use(trained);
        if (forecastsAlike(before, panel)) {
            forecasting.regroup();
            return;
        }
        ForecastPipeline rebuilt = new ForecastPipeline(history, models);
        rebuilt.continueFrom(forecasting);
        forecasting = rebuilt;
    }

    private boolean forecastsAlike(Panel one, Panel other) {
        return one.model().equals(other.model())
                && one.horizon() == other.horizon()
                && one.levels().equals(other.levels())
                && one.values().equals(other.values())
                && one.hierarchy().equals(other.hierarchy())
                && models.keys().stream()
                        .allMatch(key -> one.settings()
                                .texts(key)
                                .equals(other.settings().texts(key)));
    }

    /** All that has been learned, and the forecasts that wait. Frames and the trained model are stored apart. */
    public byte[] snapshot() {
        StateWriter out = new StateWriter(FORMAT);
        history.save(out);
        forecasting.save(out);
        return out.toBytes();
    }

    public History history() {
        return history;
    }

    /** The oldest step that can be amended. */
    public long oldestKept() {
        return history.oldestKept();
    }

    /** The oldest step whose frame {@link #restore} needs. */
    public long oldestHeld() {
        return history.oldestHeld();
    }

    @Override
    public void close() {
        use(null);
    }
}

package faircast.core.engine;

import faircast.core.ensemble.Ensemble;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.GroupCorrection;
import faircast.core.model.MemberWeights;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Nowcast;
import faircast.core.model.TrainedModel;
import faircast.core.nowcast.Nowcaster;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.core.snapshot.Snapshot;
import faircast.core.state.NewerFormatException;
import faircast.core.state.StateReader;
import faircast.core.state.UnreadableStateException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps one shard: the same code in the stream and in a backtest. It is used by one thread at a time.
 *
 * <p>It has no clock and no randomness, so the same calls give the same results. In particular a {@link #snapshot},
 * the same trained models and the frames since reproduce a running engine, if nothing but {@link #step} was called in
 * between.
 */
public final class Engine implements AutoCloseable {
    private static final String SERIES_SECTION = "series";
    private static final int SERIES_VERSION = 1;
    private static final String AHEAD_SECTION = "ahead";
    private static final int AHEAD_VERSION = 1;

    private final Models models;
    private final KeptHistory history;
    private final Nowcaster nowcaster;
    private final Ensemble ensemble;
    private ForecastPipeline pipeline;

    private Engine(Panel panel, Catalog catalog, Models models) {
        this.models = models;
        this.history = new KeptHistory(panel, catalog);
        this.nowcaster = new Nowcaster(history);
        this.ensemble = new Ensemble(nowcaster.completed(), models);
        this.pipeline = new ForecastPipeline(history, nowcaster, ensemble);
    }

    public static Engine start(Panel panel, Catalog catalog, Models models) {
        return new Engine(panel, catalog, models);
    }

    /**
     * The engine that took a snapshot, without its trained models: give it those before the next step. A member that
     * the snapshot lacks learns from the frames.
     *
     * @param frames in order, from {@link #oldestHeld} or earlier up to the newest step that the snapshot had seen
     * @throws NewerFormatException if a newer release wrote the snapshot, or a newer version of one of its models
     * @throws UnreadableStateException if it is damaged; {@link #start} an engine, and step it through the frames
     */
    public static Engine restore(Panel panel, Catalog catalog, Models models, List<Frame> frames, byte[] snapshot) {
        Engine engine = new Engine(panel, catalog, models);
        try {
            engine.restore(Snapshot.open(snapshot), frames);
            return engine;
        } catch (RuntimeException e) {
            engine.close();
            throw e instanceof UnreadableStateException
                    ? e
                    : new UnreadableStateException("the engine's snapshot cannot be restored: " + e, e);
        }
    }

    private void restore(StateReader in, List<Frame> frames) {
        if (in.version() == Snapshot.UNSECTIONED_FORMAT) {
            history.restore(in, frames);
            pipeline.restoreUnsectioned(in);
            in.requireEnd();
        } else {
            Snapshot snapshot = Snapshot.read(in);
            snapshot.take(SERIES_SECTION, SERIES_VERSION, section -> history.restore(section, frames));
            snapshot.takeIfPresent(AHEAD_SECTION, AHEAD_VERSION, history::restoreAhead);
            nowcaster.restore(snapshot);
            pipeline.restore(snapshot);
            snapshot.requireAllTaken();
        }
    }

    /** Closes a step that is later than every other: settles the forecasts that waited for it, learns, and forecasts. */
    public Stepped step(Frame frame) {
        ensemble.prepare(frame.step());
        return pipeline.step(history.append(frame, pipeline::forget));
    }

    /**
     * Gives the {@linkplain Panel#knownAhead known-ahead covariates} of steps that have not closed, as {@link
     * Frame#ofCovariates} holds them. A later value replaces an earlier one, and NaN leaves it. The next {@link #step}
     * uses them, and so does {@link #reissueChanged}.
     *
     * @return whether any value is new
     */
    public boolean knowAhead(List<Frame> frames) {
        return history.knowAhead(frames);
    }

    /**
     * The frame that {@link #step} will keep for this one, with the covariates that were known ahead. It is the one to
     * store for {@link #restore}.
     */
    public Frame recordOf(Frame frame) {
        return history.recordOf(frame);
    }

    /** Applies late or revised readings of closed steps, as {@link KeptHistory#amend} describes. */
    public Amended amend(List<Frame> amendments) {
        prepareForNewestStep();
        KeptHistory.Changes changes = nowcaster.amend(() -> history.amend(amendments, pipeline::forget));
        List<Forecast> forecasts = changes.series().isEmpty() ? List.of() : pipeline.reissue(changes.series());
        return amended(changes, forecasts);
    }

    /** Revises only the covariates of closed steps. That is no sign of life in their series. */
    public Amended amendCovariates(List<Frame> frames) {
        prepareForNewestStep();
        KeptHistory.Changes changes = nowcaster.amend(() -> history.amendCovariates(frames));
        if (changes.series().isEmpty()) {
            return amended(changes, List.of());
        }
        ensemble.relearn(changes.series().stream().toArray());
        return amended(changes, pipeline.reissueDiffering());
    }

    private Amended amended(KeptHistory.Changes changes, List<Forecast> forecasts) {
        return new Amended(
                changes.frames().stream().map(history::frame).toList(), List.copyOf(changes.steps()), forecasts);
    }

    /**
     * Forecasts again from the newest origin, as after a change of settings or trained models, and returns the forecasts
     * that have changed. Each has the next revision, and is scored only if that is the first, as for a new aggregate.
     */
    public List<Forecast> reissueChanged() {
        prepareForNewestStep();
        return history.length() == 0 ? List.of() : pipeline.reissueDiffering();
    }

    /** As {@link #reissueChanged}, but also those that are the same, for a reader that has to judge them anew. */
    public List<Forecast> reissueAll() {
        pipeline.withdrawNewest();
        return reissueChanged();
    }

    private void prepareForNewestStep() {
        if (history.length() > 0) {
            ensemble.prepare(history.origin());
        }
    }

    /** A closed step's outcomes as they now stand, beside the forecasts that {@link Outcomes#dueToBytes} stored. */
    public Outcomes outcomes(long step, byte[] due) {
        return Outcomes.of(history, step, due, nowcaster.completeness());
    }

    /**
     * What a series' newest values will come to, as learned from the amendments of recent steps. There is none until a
     * step has closed after one that replaced a value, and none for an aggregate.
     */
    public Optional<Nowcast> nowcast(String series) {
        return nowcaster.nowcast(series);
    }

    /** Whether a series or an aggregate still has a forecast from the newest origin. An amendment can take that away. */
    public boolean hasForecast(String id) {
        int series = history.positionOf(id);
        return series < 0 ? aggregates().contains(id) : pipeline.hasForecast(series);
    }

    /** From 0 to 1: how far the models go by the nowcasts, and not by the values as reported. */
    public double nowcastWeight() {
        return nowcaster.weight();
    }

    /**
     * Each member's weight in the newest forecasts, as a mean over the series. It is {@link MemberWeights#NONE} for a
     * panel that names its model, and until this engine has forecast.
     */
    public MemberWeights weights() {
        return pipeline.weights();
    }

    /** What is now done to each declared group's forecasts. It is empty unless the panel {@linkplain Panel#correctsGroups corrects them}. */
    public List<GroupCorrection> corrections() {
        return pipeline.corrections();
    }

    /** Makes this the only trained model, or with null does without any. The engine closes those that it drops. */
    public void use(@Nullable TrainedModel model) {
        ensemble.drop(name -> model == null || !name.equals(model.card().model()));
        if (model != null) {
            useMember(model);
        }
    }

    /**
     * Adds a trained model beside the others, and closes the one of the same name that it replaces. It serves while it
     * {@linkplain Models#canServe can}, and never from an origin before the last step that it saw.
     *
     * @throws NewerFormatException if the engine has just been restored, and a newer version of the model stored its state
     */
    public void useMember(TrainedModel model) {
        ensemble.use(model);
    }

    /** Closes the trained model of this name, if there is one. Its weight is kept for its next version. */
    public void dropMember(String name) {
        ensemble.drop(name::equals);
    }

    /**
     * Takes new settings or attributes; the grid and the shards must be the same. A change of members loses nothing:
     * a new one learns from the kept history. If the forecasts' shape, meaning or model changes, or the settings of a
     * model that is running, every model learns again, and forecasts that are waiting go unscored.
     */
    public void reconfigure(Panel panel, Catalog catalog) {
        boolean alike = forecastsAlike(history.panel(), panel);
        List<List<Finding>> findings = findingsByStep();
        if (!panel.values().equals(history.panel().values())) {
            nowcaster.forgetRevisions();
        }
        history.reconfigure(panel, catalog);
        BitSet completedAnew = nowcaster.followPanel();
        if (alike) {
            ensemble.followPanel();
            if (!completedAnew.isEmpty() || !findings.equals(findingsByStep())) {
                prepareForNewestStep();
                pipeline.relearnAll();
            }
            pipeline.regroup();
        } else {
            pipeline = pipeline.restarted();
        }
    }

    private List<List<Finding>> findingsByStep() {
        return IntStream.range(0, history.length())
                .mapToObj(index -> history.findingsAt(history.stepAt(index)))
                .toList();
    }

    private boolean forecastsAlike(Panel one, Panel other) {
        List<ModelType> used = models.usedBy(other);
        return one.model().equals(other.model())
                && one.horizon() == other.horizon()
                && one.levels().equals(other.levels())
                && one.values().equals(other.values())
                && one.hierarchy().equals(other.hierarchy())
                && models.usedBy(one).stream()
                        .filter(used::contains)
                        .flatMap(type -> type.keys().stream())
                        .allMatch(key -> one.settings()
                                .texts(key)
                                .equals(other.settings().texts(key)));
    }

    /** All that has been learned, and the forecasts that wait. Frames and trained models' files are stored apart. */
    public byte[] snapshot() {
        // A model that is about to learn the history does so now, so that a restored engine starts from the same state.
        prepareForNewestStep();
        Snapshot snapshot = new Snapshot();
        snapshot.put(SERIES_SECTION, SERIES_VERSION, history::save);
        if (history.knowsAhead()) {
            snapshot.put(AHEAD_SECTION, AHEAD_VERSION, history::saveAhead);
        }
        nowcaster.save(snapshot);
        pipeline.save(snapshot);
        return snapshot.toBytes();
    }

    public History history() {
        return history;
    }

    /** The ids of the hierarchy's aggregates that have any series. */
    public List<String> aggregates() {
        return pipeline.aggregates();
    }

    /** The oldest step that can be amended. */
    public long oldestKept() {
        return history.oldestKept();
    }

    /** The oldest step whose frame {@link #restore} needs. */
    public long oldestHeld() {
        return history.oldestHeld();
    }

    /** Closes every model. */
    @Override
    public void close() {
        ensemble.close();
    }
}

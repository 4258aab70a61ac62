package faircast.core.engine;

import faircast.core.absence.AbsentTimes;
import faircast.core.bounds.Floors;
import faircast.core.bounds.SeriesBounds;
import faircast.core.calibration.Calibrator;
import faircast.core.correction.GroupCorrector;
import faircast.core.engine.AggregateForecasts.SeriesForecasts;
import faircast.core.engine.ForecastFinisher.Issue;
import faircast.core.ensemble.Ensemble;
import faircast.core.ensemble.RawForecasts;
import faircast.core.groups.GroupIndex;
import faircast.core.history.History;
import faircast.core.means.Means;
import faircast.core.model.Forecast;
import faircast.core.model.GroupCorrection;
import faircast.core.model.MemberWeights;
import faircast.core.nowcast.Nowcaster;
import faircast.core.panel.Panel;
import faircast.core.snapshot.Snapshot;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step through its stages, each of which has a section in the snapshot.
 *
 * <pre>
 * nowcast --&gt; settle what was due --&gt; learn --&gt; ensemble --&gt; finish --&gt; issue --&gt; sum the aggregates
 * </pre>
 *
 * <p>It lasts as long as the panel's horizon, levels, model and value rules stay the same.
 */
final class ForecastPipeline {
    private static final int ISSUED_VERSION = 2;
    private static final String BOUNDS_SECTION = "bounds";
    private static final int BOUNDS_VERSION = 1;
    private static final String CORRECTION_SECTION = "correction";

    private final History history;
    /** What the bounds learn from. Outcomes are as reported. */
    private final History screened;

    private final Nowcaster nowcaster;
    private final Ensemble ensemble;
    private final SeriesLiveness liveness = new SeriesLiveness();
    private final SeriesBounds bounds = new SeriesBounds();
    private final IssuedForecasts issued;
    private final AggregateForecasts aggregates;
    private final ForecastFinisher finisher;
    private @Nullable List<String> groupedSeries;

    private record Section(String name, int version, Consumer<StateWriter> save, Consumer<StateReader> restore) {}

    ForecastPipeline(History history, Nowcaster nowcaster, Ensemble ensemble) {
        this.history = history;
        this.screened = history.screened();
        this.nowcaster = nowcaster;
        this.ensemble = ensemble;
        this.issued = new IssuedForecasts(history.panel());
        this.aggregates = new AggregateForecasts(history);
        this.finisher = new ForecastFinisher(history);
    }

    /**
     * Runs the history's newest step.
     *
     * @param reported the positions of the series that sent anything for it
     */
    Stepped step(int[] reported) {
        if (hasNewTrainedModel()) {
            finisher.restartCalibration(history.origin());
            regroup();
        }
        group();
        BitSet completedAnew = nowcaster.step();
        Outcomes outcomes = settle();
        learn(outcomes, reported);
        if (!completedAnew.isEmpty()) {
            ensemble.relearn(completedAnew.stream().toArray());
        }
        Floors floors = bounds.floors(history);
        RawForecasts raw = ensemble.forecast(floors::raise);
        List<Forecast> forecasts = issued.issue(history.origin(), finish(raw, floors, Issue.FIRST));
        forecasts.addAll(aggregates.issue(new SeriesForecasts(issued.newest(), raw.sources(), floors)));
        return new Stepped(outcomes, AbsentTimes.marked(history, forecasts), ensemble.takeFailures());
    }

    private boolean hasNewTrainedModel() {
        return finisher.isCalibratingSimpleModels() && ensemble.hasTrainedModel();
    }

    /** Sets the step's values beside the forecasts that were waiting for them. */
    private Outcomes settle() {
        long step = history.origin();
        List<Due> due = issued.settle(step, history.seriesCount());
        return new Outcomes(
                step,
                history.series(),
                history.values(step),
                history.panel().levels(),
                due,
                history.findingsAt(step),
                nowcaster.completeness());
    }

    private void learn(Outcomes all, int[] reported) {
        Outcomes outcomes = asModelsSeeThem(all);
        finisher.learn(outcomes);
        aggregates.learn(outcomes);
        liveness.step(history, reported);
        bounds.learn(screened);
        ensemble.learn(finisher.corrector().shifts()::takenFrom);
    }

    /**
     * Neither a stuck sensor's misses nor first reports that are short must move the intervals. A trailing mean is
     * forecast with what screening took out of it, so that stays.
     */
    private Outcomes asModelsSeeThem(Outcomes outcomes) {
        double[] values = nowcaster.completed().values(outcomes.step());
        if (history.panel().values().smooth() > 1) {
            double[] completed = values;
            double[] before = screened.values(outcomes.step());
            values = new double[completed.length];
            Arrays.setAll(values, series -> outcomes.values()[series] + (completed[series] - before[series]));
        }
        return new Outcomes(outcomes.step(), outcomes.series(), values, outcomes.levels(), outcomes.due());
    }

    private ForecastBatch finish(RawForecasts raw, Floors floors, Issue issue) {
        float[] lastValues = liveness.lastValues(history);
        Means means = finisher.finish(raw.quantiles(), floors, lastValues, issue);
        return new ForecastBatch(history.series(), means, raw.sources(), lastValues);
    }

    private ForecastBatch finishAgain(RawForecasts raw, Floors floors) {
        return finish(raw, floors, hasNewTrainedModel() ? Issue.AGAIN_UNCALIBRATED : Issue.AGAIN);
    }

    /** Learns some series again, whose history has been amended, and issues their newest forecasts again. */
    List<Forecast> reissue(BitSet changed) {
        changed.stream().forEach(series -> liveness.amend(history, series));
        bounds.relearn(screened, changed.stream().toArray());
        ensemble.relearn(changed.stream().toArray());
        group();
        Floors floors = bounds.floors(history);
        RawForecasts raw = ensemble.forecastAgain(floors::raise);
        List<Forecast> forecasts = issued.reissue(history.origin(), finishAgain(raw, floors), changed);
        forecasts.addAll(aggregates.reissue(new SeriesForecasts(issued.newest(), raw.sources(), floors), changed));
        return AbsentTimes.marked(history, forecasts);
    }

    /** Forecasts from the same origin, and issues those that differ from what was last issued. */
    List<Forecast> reissueDiffering() {
        group();
        Floors floors = bounds.floors(history);
        RawForecasts raw = ensemble.forecastAgain(floors::raise);
        ForecastBatch batch = finishAgain(raw, floors);
        List<Forecast> forecasts = issued.reissue(history.origin(), batch, issued.differingIn(batch));
        forecasts.addAll(aggregates.reissueDiffering(new SeriesForecasts(issued.newest(), raw.sources(), floors)));
        return AbsentTimes.marked(history, forecasts);
    }

    void withdrawNewest() {
        issued.withdrawNewest();
        aggregates.withdrawNewest();
    }

    List<String> aggregates() {
        group();
        return aggregates.ids();
    }

    boolean hasForecast(int series) {
        return issued.newest().quantiles().has(series);
    }

    MemberWeights weights() {
        return ensemble.weights(this::hasForecast);
    }

    List<GroupCorrection> corrections() {
        group();
        return finisher.corrections();
    }

    /** Clears a position for another series. */
    void forget(int series) {
        liveness.forget(series);
        bounds.forget(series);
        ensemble.forget(series);
        finisher.forget(series);
        issued.forget(series);
    }

    /** Call when attributes or groups have changed. */
    void regroup() {
        groupedSeries = null;
    }

    private void group() {
        if (!history.series().equals(groupedSeries)) {
            groupedSeries = history.series();
            Panel panel = history.panel();
            GroupIndex corrected = panel.correctsGroups()
                    ? GroupIndex.of(panel.declaredGroupings(), history.catalog(), history.series())
                    : GroupIndex.EMPTY;
            ensemble.group(corrected);
            finisher.group(corrected);
            aggregates.group();
        }
    }

    /** The pipeline that takes over after a change of settings. It keeps revision numbers, and which series are live. */
    ForecastPipeline restarted() {
        ensemble.restart();
        ForecastPipeline next = new ForecastPipeline(history, nowcaster, ensemble);
        next.issued.continueFrom(issued);
        next.aggregates.continueFrom(aggregates);
        next.relearnBounds();
        if (history.length() > 0) {
            next.liveness.continueFrom(liveness, history);
        }
        return next;
    }

    /** To change a section's layout, raise its version here, and have its stage read the older ones. */
    private List<Section> sections() {
        return List.of(
                new Section("liveness", 1, liveness::save, liveness::restore),
                new Section("calibration", Calibrator.VERSION, finisher::saveCalibration, finisher::restoreCalibration),
                new Section("issued", ISSUED_VERSION, issued::save, this::restoreIssued),
                new Section("hierarchy", AggregateForecasts.VERSION, aggregates::save, aggregates::restore));
    }

    void save(Snapshot snapshot) {
        sections().forEach(section -> snapshot.put(section.name, section.version, section.save));
        snapshot.put(BOUNDS_SECTION, BOUNDS_VERSION, bounds::save);
        snapshot.put(CORRECTION_SECTION, GroupCorrector.VERSION, finisher.corrector()::save);
        ensemble.save(snapshot);
    }

    void restore(Snapshot snapshot) {
        sections().forEach(section -> snapshot.take(section.name, section.version, section.restore));
        if (!snapshot.takeIfPresent(BOUNDS_SECTION, BOUNDS_VERSION, bounds::restore)) {
            relearnBounds();
        }
        snapshot.takeIfPresent(CORRECTION_SECTION, GroupCorrector.VERSION, finisher.corrector()::restore);
        ensemble.restore(snapshot);
    }

    /** Call when the screened values have changed, and the reported ones have not. */
    void relearnAll() {
        relearnBounds();
        ensemble.relearn(IntStream.range(0, history.seriesCount()).toArray());
    }

    private void relearnBounds() {
        bounds.relearn(screened, IntStream.range(0, history.seriesCount()).toArray());
    }

    private void restoreIssued(StateReader in) {
        if (in.version() > 1) {
            issued.restore(in);
        } else {
            issued.restoreWithoutMeans(in);
        }
    }

    /** Reads format 1, in the order in which it has the stages. */
    void restoreUnsectioned(StateReader in) {
        finisher.restartCalibration(in.readLong());
        liveness.restore(in);
        ensemble.restoreUnsectioned(in);
        finisher.restoreFactors(in);
        issued.restoreWithoutMeans(in);
        aggregates.restore(in);
        relearnBounds();
    }
}

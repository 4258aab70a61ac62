package faircast.core.engine;

import faircast.core.absence.AbsentTimes;
import faircast.core.bounds.Floors;
import faircast.core.bounds.SeriesBounds;
import faircast.core.calibration.Calibrator;
import faircast.core.doubt.Doubts;
import faircast.core.doubt.KnownExcess;
import faircast.core.engine.AggregateForecasts.SeriesForecasts;
import faircast.core.ensemble.Ensemble;
import faircast.core.ensemble.RawForecasts;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.MemberWeights;
import faircast.core.model.Quantiles;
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
 * nowcast --&gt; settle what was due --&gt; learn --&gt; ensemble --&gt; calibrate --&gt; bound --&gt; cover doubts --&gt; issue --&gt; sum the aggregates
 * </pre>
 *
 * <p>It lasts as long as the panel's horizon, levels, model and value rules stay the same.
 */
final class ForecastPipeline {
    private static final long NEVER = Long.MIN_VALUE;
    private static final String BOUNDS_SECTION = "bounds";
    private static final int BOUNDS_VERSION = 1;

    private final History history;
    /** What the bounds learn from. Outcomes are as reported. */
    private final History screened;

    private final Nowcaster nowcaster;
    private final Ensemble ensemble;
    private final SeriesLiveness liveness = new SeriesLiveness();
    private final SeriesBounds bounds = new SeriesBounds();
    private final IssuedForecasts issued;
    private final AggregateForecasts aggregates;
    private Calibrator calibrator;
    /** The first origin that a trained model served; calibration began again there. */
    private long trainedSince = NEVER;

    private @Nullable List<String> groupedSeries;

    private record Section(String name, int version, Consumer<StateWriter> save, Consumer<StateReader> restore) {}

    ForecastPipeline(History history, Nowcaster nowcaster, Ensemble ensemble) {
        this.history = history;
        this.screened = history.screened();
        this.nowcaster = nowcaster;
        this.ensemble = ensemble;
        this.issued = new IssuedForecasts(history.panel());
        this.aggregates = new AggregateForecasts(history);
        this.calibrator = Calibrator.ofSimpleModels(
                history.panel().horizon(), history.panel().levels());
    }

    /**
     * Runs the history's newest step.
     *
     * @param reported the positions of the series that sent anything for it
     */
    Stepped step(int[] reported) {
        if (trainedSince == NEVER && ensemble.hasTrainedModel()) {
            restartCalibration(history.origin());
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
        List<Forecast> forecasts = issued.issue(history.origin(), calibrate(raw, floors));
        forecasts.addAll(aggregates.issue(new SeriesForecasts(issued.newest(), raw.sources(), floors)));
        return new Stepped(outcomes, AbsentTimes.marked(history, forecasts), ensemble.takeFailures());
    }

    /** How the simple models' intervals were off says nothing about a trained model's. One that is named passed no gate. */
    private void restartCalibration(long firstTrainedOrigin) {
        trainedSince = firstTrainedOrigin;
        if (trainedSince != NEVER) {
            Panel panel = history.panel();
            calibrator = panel.isAuto()
                    ? Calibrator.ofJudgedModel(panel.horizon(), panel.levels())
                    : new Calibrator(panel.horizon(), panel.levels());
            regroup();
        }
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
        for (Due due : outcomes.due()) {
            if (history.panel().calibrate() && outcomes.step() - due.horizon() >= trainedSince) {
                calibrator.learn(due.horizon(), due.quantiles(), outcomes.values());
            }
        }
        aggregates.learn(outcomes);
        liveness.step(history, reported);
        bounds.learn(screened);
        ensemble.learn();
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

    /** Also puts the quantiles in order and within bounds, and drops those of series that are not live. */
    private ForecastBatch calibrate(RawForecasts raw, Floors floors) {
        Panel panel = history.panel();
        Quantiles quantiles = raw.quantiles();
        float[] lastValues = liveness.lastValues(history);
        // Until the next step restarts it, the calibration is still the simple models'.
        boolean isOthersCalibration = trainedSince == NEVER && ensemble.hasTrainedModel();
        if (panel.calibrate() && !isOthersCalibration) {
            calibrator.apply(quantiles, floors.lowest());
        }
        KnownExcess.add(history, quantiles);
        quantiles.tidy(panel.values().min(), panel.values().max());
        floors.raise(quantiles);
        // After the floors, which a doubtful reading may have broken.
        Doubts.cover(history, quantiles);
        quantiles.tidy(panel.values().min(), panel.values().max());
        floors.roundToZero(quantiles);
        for (int series = 0; series < lastValues.length; series++) {
            if (Float.isNaN(lastValues[series])) {
                quantiles.clear(series);
            }
        }
        return new ForecastBatch(history.series(), quantiles, raw.sources(), lastValues);
    }

    /** Learns some series again, whose history has been amended, and issues their newest forecasts again. */
    List<Forecast> reissue(BitSet changed) {
        changed.stream().forEach(series -> liveness.amend(history, series));
        bounds.relearn(screened, changed.stream().toArray());
        ensemble.relearn(changed.stream().toArray());
        group();
        Floors floors = bounds.floors(history);
        RawForecasts raw = ensemble.forecastAgain(floors::raise);
        List<Forecast> forecasts = issued.reissue(history.origin(), calibrate(raw, floors), changed);
        forecasts.addAll(aggregates.reissue(new SeriesForecasts(issued.newest(), raw.sources(), floors), changed));
        return AbsentTimes.marked(history, forecasts);
    }

    /** Forecasts from the same origin, and issues those that differ from what was last issued. */
    List<Forecast> reissueDiffering() {
        group();
        Floors floors = bounds.floors(history);
        RawForecasts raw = ensemble.forecastAgain(floors::raise);
        ForecastBatch batch = calibrate(raw, floors);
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
        return issued.newest().has(series);
    }

    MemberWeights weights() {
        return ensemble.weights(issued.newest()::has);
    }

    /** Clears a position for another series. */
    void forget(int series) {
        liveness.forget(series);
        bounds.forget(series);
        ensemble.forget(series);
        calibrator.forget(series);
        issued.forget(series);
    }

    /** Call when attributes or groups have changed. */
    void regroup() {
        groupedSeries = null;
    }

    private void group() {
        if (!history.series().equals(groupedSeries)) {
            groupedSeries = history.series();
            calibrator.group(history.series().stream()
                    .map(id ->
                            history.panel().groups().of(id, history.catalog()).orElse(""))
                    .toList());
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
                new Section("calibration", Calibrator.VERSION, this::saveCalibration, this::restoreCalibration),
                new Section("issued", 1, issued::save, issued::restore),
                new Section("hierarchy", Calibrator.VERSION, aggregates::save, aggregates::restore));
    }

    void save(Snapshot snapshot) {
        sections().forEach(section -> snapshot.put(section.name, section.version, section.save));
        snapshot.put(BOUNDS_SECTION, BOUNDS_VERSION, bounds::save);
        ensemble.save(snapshot);
    }

    void restore(Snapshot snapshot) {
        sections().forEach(section -> snapshot.take(section.name, section.version, section.restore));
        if (!snapshot.takeIfPresent(BOUNDS_SECTION, BOUNDS_VERSION, bounds::restore)) {
            relearnBounds();
        }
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

    private void saveCalibration(StateWriter out) {
        out.writeLong(trainedSince);
        calibrator.save(out);
    }

    private void restoreCalibration(StateReader in) {
        restartCalibration(in.readLong());
        calibrator.restore(in);
    }

    /** Reads format 1, in the order in which it has the stages. */
    void restoreUnsectioned(StateReader in) {
        restartCalibration(in.readLong());
        liveness.restore(in);
        ensemble.restoreUnsectioned(in);
        calibrator.restore(in);
        issued.restore(in);
        aggregates.restore(in);
        relearnBounds();
    }
}

package faircast.core.engine;

import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The way from a history to published forecasts (models, blend, calibration, aggregates) and all that it has learned.
 * It lasts as long as the panel's horizon, levels, model and value rules stay the same.
 */
final class ForecastPipeline {
    private final History history;
    private final SeriesLiveness presence = new SeriesLiveness();
    private final Ensemble committee;
    private final IssuedForecasts ledger;
    private final Aggregates aggregates;
    private Calibrator calibrator;
    /** The first origin that a trained model served; the calibrator began again there. */
    private long trainedSince = Long.MIN_VALUE;

    private @Nullable List<String> grouped;

    ForecastPipeline(History history, Models models) {
        Panel panel = history.panel();
        this.history = history;
        this.committee = new Ensemble(panel, models);
        this.ledger = new IssuedForecasts(panel);
        this.aggregates = new Aggregates(panel);
        this.calibrator = new Calibrator(panel.horizon(), panel.levels());
    }

    /** Scores what waited for the history's newest step, learns from it, and forecasts from it. */
    Stepped step(int[] reported, @Nullable TrainedModel trained) {
        List<String> failures = new ArrayList<>();
        long origin = history.origin();
        if (trained != null && trainedSince == Long.MIN_VALUE) {
            welcomeTrained();
        }
        group();
        Outcomes outcomes = learn(reported, failures);
        Ensemble.Draft draft = committee.forecast(history, trained, failures);
        committee.remember(origin, draft);
        List<Forecast> forecasts = ledger.issue(origin, finish(draft));
        forecasts.addAll(aggregates.issue(history, ledger.newest(), draft.sources()));
        return new Stepped(outcomes, forecasts, failures);
    }

    private Outcomes learn(int[] reported, List<String> failures) {
        long step = history.origin();
        Outcomes outcomes = new Outcomes(
                step,
                history.series(),
                history.values(step),
                history.panel().levels(),
                ledger.settle(step, history.seriesCount()));
        for (Due due : outcomes.due()) {
            if (history.panel().calibrate() && step - due.horizon() >= trainedSince) {
                calibrator.learn(due, outcomes.values());
            }
        }
        aggregates.learn(outcomes);
        presence.step(history, reported);
        committee.learn(history, failures);
        return outcomes;
    }

    /** How the simple models' intervals were off says nothing about a trained model's. */
    private void welcomeTrained() {
        trainedSince = history.origin();
        committee.welcomeTrained(history);
        calibrator = new Calibrator(history.panel().horizon(), history.panel().levels());
        regroup();
    }

    private ForecastBatch finish(Ensemble.Draft draft) {
        Panel panel = history.panel();
        Quantiles quantiles = draft.quantiles();
        float[] lastValues = presence.lastValues(history);
        if (panel.calibrate()) {
            calibrator.apply(quantiles);
        }
        quantiles.tidy(panel.values().min(), panel.values().max());
        for (int series = 0; series < lastValues.length; series++) {
            if (Float.isNaN(lastValues[series])) {
                quantiles.clear(series);
            }
        }
        return new ForecastBatch(history.series(), quantiles, draft.sources(), lastValues);
    }

    /** Brings the models' state into line with the history of some series. */
    void relearn(int[] series) {
        for (int position : series) {
            presence.amend(history, position);
        }
        // A model that fails here fails at the next step too, which reports it.
        committee.relearn(history, series, new ArrayList<>());
    }

    List<Forecast> reissue(BitSet changed, @Nullable TrainedModel trained) {
        group();
        Ensemble.Draft draft = committee.forecast(history, trained, new ArrayList<>());
        List<Forecast> forecasts = ledger.reissue(history.origin(), finish(draft), changed);
        forecasts.addAll(aggregates.reissue(history, ledger.newest(), draft.sources(), changed));
        return forecasts;
    }

    /** Clears a position for another series. */
    void forget(int series) {
        presence.forget(series);
        committee.forget(series);
        calibrator.forget(series);
        ledger.forget(series);
    }

    /** Call when attributes or groups have changed. */
    void regroup() {
        grouped = null;
    }

    private void group() {
        if (!history.series().equals(grouped)) {
            grouped = history.series();
            calibrator.group(history.series().stream()
                    .map(id ->
                            history.panel().groups().of(id, history.catalog()).orElse(""))
                    .toList());
            aggregates.group(history);
        }
    }

    /** Takes over after a change of settings: the models learn again from the kept history. */
    void continueFrom(ForecastPipeline earlier) {
        ledger.continueFrom(earlier.ledger);
        aggregates.continueFrom(earlier.aggregates);
        if (history.length() > 0) {
            presence.continueFrom(earlier.presence, history);
            committee.relearn(history, IntStream.range(0, history.seriesCount()).toArray(), new ArrayList<>());
        }
    }

    void save(StateWriter out) {
        out.writeLong(trainedSince);
        presence.save(out);
        committee.save(out);
        calibrator.save(out);
        ledger.save(out);
        aggregates.save(out);
    }

    void restore(StateReader in) {
        trainedSince = in.readLong();
        presence.restore(in);
        committee.restore(in);
        calibrator.restore(in);
        ledger.restore(in);
        aggregates.restore(in);
    }
}

package faircast.fairness.scores;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Scores one shard's step: each forecast that was due, against its outcome. */
final class Scorer {
    private final Outcomes outcomes;
    private final int levelCount;
    private final Interval[] intervals;
    private final int median;
    private final int judged;
    private final List<HorizonScores> horizons = new ArrayList<>();
    private final Tally ofSeries = new Tally();

    Scorer(Outcomes outcomes) {
        this.outcomes = outcomes;
        this.levelCount = outcomes.levels().count();
        this.median = outcomes.levels().median();
        List<Interval> all = Interval.allOf(outcomes.levels());
        this.intervals = all.toArray(Interval[]::new);
        this.judged = Interval.judged(outcomes.levels()).map(all::indexOf).orElse(-1);
        outcomes.due().forEach(due -> horizons.add(new HorizonScores(due.horizon(), new Tally(), new int[all.size()])));
    }

    StepScores score(String panel, String shard) {
        List<String> ids = new ArrayList<>();
        List<String> missed = new ArrayList<>();
        double[] values = outcomes.values();
        float[] cells = new float[values.length * SeriesScores.WIDTH];
        float[] meanErrors = new float[values.length];
        for (int series = 0; series < values.length; series++) {
            if (!Double.isNaN(values[series])) {
                scoreSeries(series);
                SeriesScores.pack((float) values[series], ofSeries, cells, ids.size());
                meanErrors[ids.size()] = SeriesScores.single(ofSeries.get(Sum.MEAN_ERROR));
                ids.add(outcomes.series().get(series));
            } else if (wasForecast(series)) {
                missed.add(outcomes.series().get(series));
            }
        }
        return new StepScores(
                panel,
                shard,
                outcomes.step(),
                StepScores.Part.WHOLE,
                outcomes.levels(),
                horizons.stream().filter(horizon -> horizon.tally().count() > 0).toList(),
                new SeriesScores(
                        ids,
                        Arrays.copyOf(cells, ids.size() * SeriesScores.WIDTH),
                        Arrays.copyOf(meanErrors, ids.size())),
                missed,
                outcomes.findings(),
                outcomes.completeness());
    }

    private boolean wasForecast(int series) {
        return outcomes.due().stream().anyMatch(due -> has(due, series));
    }

    private boolean has(Due due, int series) {
        return !Float.isNaN(due.quantiles()[series * levelCount]);
    }

    private void scoreSeries(int series) {
        ofSeries.clear();
        for (int i = 0; i < horizons.size(); i++) {
            Due due = outcomes.due().get(i);
            if (has(due, series)) {
                scoreErrors(due, series, horizons.get(i).tally());
                scoreIntervals(due, series, horizons.get(i));
            }
        }
    }

    private void scoreErrors(Due due, int series, Tally ofHorizon) {
        // The outcome is rounded as the quantiles were, or an exact forecast would have an error.
        double outcome = (float) outcomes.values()[series];
        int at = series * levelCount;
        double error = due.quantiles()[at + median] - outcome;
        double loss = outcomes.levels().pinballLoss(due.quantiles(), at, (float) outcome) / levelCount;
        double horizon = due.horizon();
        add(ofHorizon, Sum.COUNT, 1);
        add(ofHorizon, Sum.ABSOLUTE_ERROR, Math.abs(error));
        add(ofHorizon, Sum.SQUARED_ERROR, error * error);
        add(ofHorizon, Sum.SIGNED_ERROR, error);
        add(ofHorizon, Sum.MEAN_ERROR, due.meanOf(series, outcomes.levels()) - outcome);
        add(ofHorizon, Sum.LOSS, loss);
        add(ofHorizon, Sum.SQUARED_LOSS, loss * loss);
        add(ofHorizon, Sum.HORIZON, horizon);
        add(ofHorizon, Sum.SQUARED_HORIZON, horizon * horizon);
        add(ofHorizon, Sum.HORIZON_TIMES_LOSS, horizon * loss);
        ofHorizon.addOutcome(outcome, 1, Math.abs(error));
        float last = due.lastValues()[series];
        if (!Float.isNaN(last)) {
            add(ofHorizon, Sum.COMPARED_ERROR, Math.abs(error));
            add(ofHorizon, Sum.LAST_VALUE_ERROR, Math.abs(last - outcome));
        }
    }

    private void scoreIntervals(Due due, int series, HorizonScores horizon) {
        float outcome = (float) outcomes.values()[series];
        int at = series * levelCount;
        for (int i = 0; i < intervals.length; i++) {
            float lower = due.quantiles()[at + intervals[i].lower()];
            float upper = due.quantiles()[at + intervals[i].upper()];
            if (lower <= outcome && outcome <= upper) {
                horizon.covered()[i]++;
                if (i == judged) {
                    add(horizon.tally(), Sum.COVERED, 1);
                    add(horizon.tally(), Sum.INSIDE, lower < outcome && outcome < upper ? 1 : 0);
                }
            }
        }
    }

    private void add(Tally ofHorizon, Sum sum, double amount) {
        ofHorizon.add(sum, amount);
        ofSeries.add(sum, amount);
    }
}

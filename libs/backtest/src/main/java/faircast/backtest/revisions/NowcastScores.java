package faircast.backtest.revisions;

import faircast.backtest.revisions.AsReported.NowcastAccuracy;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Nowcast;
import faircast.core.panel.Levels;
import faircast.fairness.report.Figure;
import faircast.fairness.scores.Interval;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Scores nowcasts, and the values that they were made from, against the final values. */
public final class NowcastScores {
    private final History finalValues;
    private final Levels levels;
    private final Optional<Interval> interval;
    private final SortedMap<Integer, Sums> byAge = new TreeMap<>();

    private static final class Sums {
        private long count;
        private long covered;
        private double reported;
        private double outcome;
        private double reportedError;
        private double loss;
    }

    public NowcastScores(Dataset data) {
        this.finalValues = KeptHistory.whole(data);
        this.levels = data.panel().levels();
        this.interval = Interval.judged(levels);
    }

    /** One from the data's last step is left out, since what was reported then is all that is known. */
    public void add(Nowcast nowcast) {
        int series = finalValues.positionOf(nowcast.series());
        for (Nowcast.Step step : nowcast.steps()) {
            float outcome = (float) finalValues.values(step.step())[series];
            if (!Float.isNaN(outcome) && nowcast.origin() < finalValues.origin()) {
                add(step, outcome, byAge.computeIfAbsent((int) (nowcast.origin() - step.step()), unused -> new Sums()));
            }
        }
    }

    private void add(Nowcast.Step step, float outcome, Sums sums) {
        float[] quantiles = step.quantiles();
        sums.count++;
        sums.reported += Math.abs(step.reported());
        sums.outcome += Math.abs(outcome);
        sums.reportedError += Math.abs((float) step.reported() - outcome);
        sums.loss += levels.pinballLoss(quantiles, 0, outcome) / levels.count();
        if (interval.filter(its -> quantiles[its.lower()] <= outcome && outcome <= quantiles[its.upper()])
                .isPresent()) {
            sums.covered++;
        }
    }

    public List<NowcastAccuracy> byAge() {
        return byAge.entrySet().stream()
                .map(age -> accuracy(age.getKey(), age.getValue()))
                .toList();
    }

    private NowcastAccuracy accuracy(int age, Sums sums) {
        return new NowcastAccuracy(
                age,
                sums.count,
                Figure.of(sums.reported / sums.outcome, "every outcome is zero"),
                sums.reportedError / sums.count,
                2 * sums.loss / sums.count,
                Figure.of(
                        interval.isPresent() ? (double) sums.covered / sums.count : Double.NaN,
                        "the nowcasts have no interval"));
    }
}

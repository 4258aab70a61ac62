package faircast.benchmarks.alerts;

import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import java.util.Collection;

/** The summed scores of one of an audit's windows. They do not depend on the groups, so many draws can share them. */
public record Window(long firstStep, long lastStep, Totals totals) {
    static Window of(long lastStep, int length, Collection<StepScores> scores) {
        Totals totals = new Totals();
        scores.forEach(totals::add);
        return new Window(lastStep - length + 1, lastStep, totals);
    }
}

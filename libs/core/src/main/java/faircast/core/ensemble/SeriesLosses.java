package faircast.core.ensemble;

import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Each member's recent pinball loss on each series: an exponential moving mean, beside the baseline's over the same
 * steps. Measuring against the baseline lets a member that joins late be compared with the rest.
 */
final class SeriesLosses {
    private static final int LOSS = 0;
    private static final int BASELINE_LOSS = 1;
    private static final int COUNT = 2;
    private static final int FIELDS = 3;
    /** The means are over the steps so far divided by this, within the bounds on the span. */
    private static final double SPAN_DIVISOR = 10;
    /** Keeps a ratio finite where one side has made no error. */
    private static final double MIN_SHRINKAGE = 1e-3;

    private final int members;
    private final int firstTrained;
    private final double minSpan;
    private final double maxSpan;
    private final SeriesTable table;

    /** The spans are in steps. */
    SeriesLosses(Columns columns, double minSpan, double maxSpan) {
        this.members = columns.memberCount();
        this.firstTrained = columns.simple().size();
        this.minSpan = minSpan;
        this.maxSpan = maxSpan;
        this.table = SeriesTable.filled(FIELDS * members, 0);
    }

    /** The same losses for a new list of members, given each one's place in the old list, or -1. */
    SeriesLosses rearranged(Columns columns, int[] from) {
        SeriesLosses next = new SeriesLosses(columns, minSpan, maxSpan);
        int seriesCount = table.seriesCount();
        double[] before = table.cells(seriesCount);
        double[] after = next.table.cells(seriesCount);
        for (int series = 0; series < seriesCount; series++) {
            for (int member = 0; member < from.length; member++) {
                if (from[member] >= 0) {
                    System.arraycopy(before, at(series, from[member]), after, next.at(series, member), FIELDS);
                }
            }
        }
        return next;
    }

    /** Takes in each member's loss at one step, and the baseline's: NaN for one that gave no forecast. */
    void learn(int series, double[] losses, double baselineLoss) {
        double[] cells = table.cells(series + 1);
        for (int member = 0; member < members; member++) {
            if (!Double.isNaN(losses[member] + baselineLoss)) {
                int at = at(series, member);
                double count = ++cells[at + COUNT];
                double rate = 1 / Math.min(count, Math.max(minSpan, Math.min(maxSpan, count / SPAN_DIVISOR)));
                cells[at + LOSS] += rate * (losses[member] - cells[at + LOSS]);
                cells[at + BASELINE_LOSS] += rate * (baselineLoss - cells[at + BASELINE_LOSS]);
            }
        }
    }

    /**
     * Sets each member's loss over the best member's. Each is shrunk toward a prior that is worth so many
     * steps: the baseline's loss or, for a trained member, which has passed the gate, the best simple member's.
     */
    void ratios(int series, double simplePriorSteps, double trainedPriorSteps, double[] out) {
        double[] cells = table.cells(series + 1);
        double best = Double.POSITIVE_INFINITY;
        double prior = 1;
        for (int member = 0; member < members; member++) {
            if (member == firstTrained && member > 0) {
                prior = best;
            }
            int at = at(series, member);
            double loss = cells[at + LOSS];
            double priorLoss = prior * cells[at + BASELINE_LOSS];
            double priorSteps = member < firstTrained ? simplePriorSteps : trainedPriorSteps;
            double shrinkage = MIN_SHRINKAGE + priorSteps / (2 * cells[at + COUNT] + priorSteps);
            out[member] = loss + priorLoss > 0
                    ? prior * (loss + shrinkage * priorLoss) / (priorLoss + shrinkage * loss)
                    : prior;
            best = Math.min(best, out[member]);
        }
        for (int member = 0; member < members; member++) {
            out[member] /= best;
        }
    }

    private int at(int series, int member) {
        return table.offset(series) + FIELDS * member;
    }

    void forget(int series) {
        table.reset(series);
    }

    void save(StateWriter out) {
        table.save(out);
    }

    void restore(StateReader in) {
        table.restore(in);
    }
}

package faircast.core.ensemble;

import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;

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

    private final int firstTrained;
    private final double minSpan;
    private final double maxSpan;
    private final SeriesTable table;

    /** The spans are in steps. */
    SeriesLosses(Columns columns, double minSpan, double maxSpan) {
        this.firstTrained = columns.simple().size();
        this.minSpan = minSpan;
        this.maxSpan = maxSpan;
        this.table = SeriesTable.filled(FIELDS * columns.memberCount(), 0);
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

    /** Takes in one member's losses at one step, and the baseline's, by series: NaN where there was no forecast. */
    void learn(int member, double[] losses, double[] baselineLosses) {
        double[] cells = table.cells(losses.length);
        for (int series = 0; series < losses.length; series++) {
            if (!Double.isNaN(losses[series] + baselineLosses[series])) {
                int at = at(series, member);
                double rate = 1 / spanAfter(++cells[at + COUNT]);
                cells[at + LOSS] += rate * (losses[series] - cells[at + LOSS]);
                cells[at + BASELINE_LOSS] += rate * (baselineLosses[series] - cells[at + BASELINE_LOSS]);
            }
        }
    }

    /** By series: the baseline's mean loss over a member's steps, or NaN until those fill the longest span. */
    double[] usualLosses(int member, int seriesCount) {
        double[] cells = table.cells(seriesCount);
        double[] losses = new double[seriesCount];
        for (int series = 0; series < seriesCount; series++) {
            int at = at(series, member);
            losses[series] = cells[at + COUNT] < maxSpan ? Double.NaN : cells[at + BASELINE_LOSS];
        }
        return losses;
    }

    private double spanAfter(double count) {
        if (count >= maxSpan * SPAN_DIVISOR) {
            return maxSpan;
        }
        return Math.min(count, Math.max(minSpan, count / SPAN_DIVISOR));
    }

    /**
     * Some members' losses over the best one's, as {@code [their place in the list][series]}. Each is shrunk toward a prior
     * that is worth so many steps: the baseline's loss or, for a trained member, which has passed the gate, the best simple
     * member's.
     *
     * @param members ascending
     */
    double[][] ratios(int[] members, int seriesCount, double simplePriorSteps, double trainedPriorSteps) {
        double[][] ratios = new double[members.length][];
        double[] best = new double[seriesCount];
        double[] priors = new double[seriesCount];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        Arrays.fill(priors, 1);
        for (int place = 0; place < members.length; place++) {
            boolean isTrained = members[place] >= firstTrained;
            if (isTrained && place > 0 && members[place - 1] < firstTrained) {
                priors = best.clone();
            }
            ratios[place] = shrunk(members[place], priors, isTrained ? trainedPriorSteps : simplePriorSteps);
            lowerTo(ratios[place], best);
        }
        for (double[] ofMember : ratios) {
            divide(ofMember, best);
        }
        return ratios;
    }

    private double[] shrunk(int member, double[] priors, double priorSteps) {
        double[] cells = table.cells(priors.length);
        double[] ratios = new double[priors.length];
        for (int series = 0; series < ratios.length; series++) {
            int at = at(series, member);
            double loss = cells[at + LOSS];
            double priorLoss = priors[series] * cells[at + BASELINE_LOSS];
            double shrinkage = MIN_SHRINKAGE + priorSteps / (2 * cells[at + COUNT] + priorSteps);
            ratios[series] = loss + priorLoss > 0
                    ? priors[series] * (loss + shrinkage * priorLoss) / (priorLoss + shrinkage * loss)
                    : priors[series];
        }
        return ratios;
    }

    private static void lowerTo(double[] values, double[] least) {
        for (int series = 0; series < least.length; series++) {
            least[series] = Math.min(least[series], values[series]);
        }
    }

    static void divide(double[] values, double[] divisors) {
        for (int series = 0; series < values.length; series++) {
            values[series] /= divisors[series];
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

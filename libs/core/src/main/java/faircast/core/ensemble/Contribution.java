package faircast.core.ensemble;

import faircast.core.groups.GroupIndex;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How much one member has lowered each series' loss over a round of {@linkplain MemberTrial trials}. */
final class Contribution {
    private static final int LOSS = 0;
    /** The sum of the gains at the member's own weight, and after it that of their squares. */
    private static final int WEIGHTED = 1;
    /** The same at a fair share. */
    private static final int RAISED = 3;

    private static final int FIELDS = 5;

    /** A member that does this much for one group, or this much for one series, is worth its time whatever the rest gain. */
    private static final double GROUP_GAIN = 0.01;

    private static final double SERIES_GAIN = 0.05;

    /** There are many groups and series, and one trial's horizons err together, so chance goes a long way. */
    private static final double STANDARD_ERRORS = 5;

    private final SeriesTable table = SeriesTable.filled(FIELDS, 0);

    /** The sums over one series, one group or the shard. */
    record Gain(double loss, double gain, double squares) {
        /** As a share of the loss without the member; 0 if nothing has been scored. */
        double share() {
            return loss > 0 ? gain / loss : 0;
        }

        double standardError() {
            return loss > 0 ? Math.sqrt(squares) / loss : Double.POSITIVE_INFINITY;
        }

        private boolean surelyExceeds(double share) {
            return share() - STANDARD_ERRORS * standardError() > share;
        }
    }

    void reserve(int seriesCount) {
        table.cells(seriesCount);
    }

    void add(int series, double loss, double weightedGain, double raisedGain) {
        double[] cells = table.cells(series + 1);
        int at = table.offset(series);
        cells[at + LOSS] += loss;
        cells[at + WEIGHTED] += weightedGain;
        cells[at + WEIGHTED + 1] += weightedGain * weightedGain;
        cells[at + RAISED] += raisedGain;
        cells[at + RAISED + 1] += raisedGain * raisedGain;
    }

    Gain overShard() {
        double[] sums = IntStream.range(0, FIELDS)
                .mapToDouble(field -> Arrays.stream(bySeries(field)).sum())
                .toArray();
        return gainAt(sums, 0);
    }

    /** Whether some group or series would be served clearly worse without the member. */
    boolean isNeededBySome(GroupIndex groups) {
        double[] cells = table.cells(0);
        double[][] byGroup = IntStream.range(0, FIELDS)
                .mapToObj(field -> groups.sumsByGroup(bySeries(field)))
                .toArray(double[][]::new);
        return IntStream.range(0, table.seriesCount())
                        .anyMatch(series -> gainAt(cells, table.offset(series)).surelyExceeds(SERIES_GAIN))
                || IntStream.range(0, groups.groups().size())
                        .mapToObj(group -> Arrays.stream(byGroup)
                                .mapToDouble(sums -> sums[group])
                                .toArray())
                        .anyMatch(sums -> gainAt(sums, 0).surelyExceeds(GROUP_GAIN));
    }

    private static Gain gainAt(double[] cells, int at) {
        int better = at + (cells[at + WEIGHTED] >= cells[at + RAISED] ? WEIGHTED : RAISED);
        return new Gain(cells[at + LOSS], cells[better], cells[better + 1]);
    }

    /** As in the weights' regrets, a large series counts for more without drowning out the rest. */
    private double[] bySeries(int field) {
        double[] cells = table.cells(0);
        double[] values = new double[table.seriesCount()];
        for (int series = 0; series < values.length; series++) {
            int at = table.offset(series);
            double size = cells[at + LOSS] + Math.abs(cells[at + WEIGHTED]);
            boolean isSquare = field == WEIGHTED + 1 || field == RAISED + 1;
            values[series] = size > 0 ? cells[at + field] / (isSquare ? size : Math.sqrt(size)) : 0;
        }
        return values;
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

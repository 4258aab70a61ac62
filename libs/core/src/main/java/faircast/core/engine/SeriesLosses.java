package faircast.core.engine;

import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * How well each member of a blend has lately served each series: a fading mean of its pinball loss, beside the first
 * member's over the same steps. That yardstick lets a member that arrives late be compared with the rest.
 */
final class SeriesLosses {
    private static final int LOSS = 0;
    private static final int YARDSTICK = 1;
    private static final int COUNT = 2;
    private static final int FIELDS = 3;
    private static final double AGEING = 10;
    /** Keeps a ratio finite where one side has made no error. */
    private static final double MIN_DOUBT = 1e-3;

    private final int members;
    private final double fewestSteps;
    private final double mostSteps;
    private final SeriesTable table;

    /** The means are over a tenth of the steps so far, within these bounds. */
    SeriesLosses(int members, double fewestSteps, double mostSteps) {
        this.members = members;
        this.fewestSteps = fewestSteps;
        this.mostSteps = mostSteps;
        this.table = SeriesTable.filled(FIELDS * members, 0);
    }

    /** Takes in each member's loss at one step: NaN if it gave no forecast. */
    void learn(int series, double[] losses) {
        double[] cells = table.cells(series + 1);
        for (int member = 0; member < members; member++) {
            if (!Double.isNaN(losses[member] + losses[0])) {
                int at = table.offset(series) + FIELDS * member;
                double count = ++cells[at + COUNT];
                double rate = 1 / Math.min(count, Math.max(fewestSteps, Math.min(mostSteps, count / AGEING)));
                cells[at + LOSS] += rate * (losses[member] - cells[at + LOSS]);
                cells[at + YARDSTICK] += rate * (losses[0] - cells[at + YARDSTICK]);
            }
        }
    }

    /**
     * Sets each member's loss over the best member's, as if it had also tied for {@code tied} steps: with the first
     * member or, for the trained one, which has passed the gate, with the best of the others.
     */
    void ratios(int series, double tied, double[] out) {
        double[] cells = table.cells(series + 1);
        double best = 1;
        for (int member = 0; member < members; member++) {
            int at = table.offset(series) + FIELDS * member;
            double peer = member == members - 1 ? best : 1;
            double loss = cells[at + LOSS];
            double peersLoss = peer * cells[at + YARDSTICK];
            double doubt = MIN_DOUBT + tied / (2 * cells[at + COUNT] + tied);
            out[member] = loss + peersLoss > 0 ? peer * (loss + doubt * peersLoss) / (peersLoss + doubt * loss) : peer;
            best = Math.min(best, out[member]);
        }
        for (int member = 0; member < members; member++) {
            out[member] /= best;
        }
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

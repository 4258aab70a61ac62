package faircast.models.seasonal;

import faircast.core.history.History;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Each series' residuals from one seasonal profile. A residual is a level, which is a slow moving average, plus a
 * transient part, which decays as an AR(1) process with the series' measured autocorrelation.
 */
final class SeasonalResiduals {
    private static final int LEVEL = 0;
    private static final int TRANSIENT = 1;
    private static final int SQUARE = 2;
    private static final int PRODUCT = 3;
    private static final int ERROR = 4;
    private static final int COUNT = 5;
    private static final double MEMORY = 64;

    private final SeasonalProfile profile;
    private final double levelRate;
    private final SeriesTable table = SeriesTable.filled(COUNT + 1, 0);

    SeasonalResiduals(SeasonalProfile profile) {
        this.profile = profile;
        this.levelRate = 1.0 / Math.max(8, profile.cycle().steps());
    }

    SeasonalProfile profile() {
        return profile;
    }

    void learn(History history, int[] positions) {
        double[] cells = table.cells(history.seriesCount());
        double[] values = history.valuesAt(history.length() - 1);
        double[] seasonal = new double[values.length];
        profile.at(history.origin(), history, positions, seasonal);
        for (int series : positions) {
            double residual = values[series] - seasonal[series];
            int at = table.offset(series);
            if (Double.isNaN(residual)) {
                cells[at + TRANSIENT] *= autocorrelation(series);
            } else {
                update(cells, at, residual, autocorrelation(series));
            }
        }
    }

    private void update(double[] cells, int at, double residual, double autocorrelation) {
        double count = ++cells[at + COUNT];
        double rate = 1 / Math.min(MEMORY, count);
        double before = cells[at + TRANSIENT];
        double deviation = residual - cells[at + LEVEL];
        cells[at + ERROR] += rate * (Math.abs(deviation - autocorrelation * before) - cells[at + ERROR]);
        cells[at + SQUARE] += rate * (before * before - cells[at + SQUARE]);
        cells[at + PRODUCT] += rate * (before * deviation - cells[at + PRODUCT]);
        cells[at + LEVEL] += Math.max(levelRate, 1 / (count + 1)) * deviation;
        cells[at + TRANSIENT] = residual - cells[at + LEVEL];
    }

    double level(int series) {
        return cell(series, LEVEL);
    }

    double transientPart(int series) {
        return cell(series, TRANSIENT);
    }

    double autocorrelation(int series) {
        double square = cell(series, SQUARE);
        return square > 0 ? Math.max(0, Math.min(1, cell(series, PRODUCT) / square)) : 0;
    }

    /** The recent one-step error; infinite until it has been measured a few times. */
    double error(int series) {
        return cell(series, COUNT) < 3 ? Double.POSITIVE_INFINITY : cell(series, ERROR);
    }

    private double cell(int series, int field) {
        return table.cells(series + 1)[table.offset(series) + field];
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

package faircast.core.calibration;

import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/** Each series' own calibration factors. They are held by horizon, as the quantiles are, and stored by series. */
final class SeriesFactors {
    private final int levelCount;
    private final List<SeriesTable> byHorizon;

    SeriesFactors(int horizon, int levelCount) {
        this.levelCount = levelCount;
        this.byHorizon = Stream.generate(() -> SeriesTable.filled(levelCount, 1))
                .limit(horizon)
                .toList();
    }

    /** One horizon's own array, {@code [series * levelCount + level]}, with room for so many series. */
    double[] at(int horizon, int seriesCount) {
        return byHorizon.get(horizon - 1).cells(seriesCount);
    }

    void forget(int series) {
        byHorizon.forEach(table -> table.reset(series));
    }

    void save(StateWriter out) {
        int seriesCount =
                byHorizon.stream().mapToInt(SeriesTable::seriesCount).max().orElse(0);
        double[] stored = new double[seriesCount * byHorizon.size() * levelCount];
        for (int horizon = 1; horizon <= byHorizon.size(); horizon++) {
            double[] row = at(horizon, seriesCount);
            for (int series = 0; series < seriesCount; series++) {
                System.arraycopy(row, series * levelCount, stored, storedAt(series, horizon), levelCount);
            }
        }
        out.writeDoubles(stored);
    }

    void restore(StateReader in) {
        double[] stored = in.readDoubles();
        int seriesCount = stored.length / byHorizon.size() / levelCount;
        for (int horizon = 1; horizon <= byHorizon.size(); horizon++) {
            double[] row = at(horizon, seriesCount);
            for (int series = 0; series < seriesCount; series++) {
                System.arraycopy(stored, storedAt(series, horizon), row, series * levelCount, levelCount);
            }
        }
    }

    private int storedAt(int series, int horizon) {
        return (series * byHorizon.size() + horizon - 1) * levelCount;
    }
}

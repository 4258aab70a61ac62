package faircast.tables.gather;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The readings at one time, by the series' number. It is a sparse list while it has few series, and a dense array after
 * that, so that a file in which each series has times of its own does not need a full row for every one.
 */
final class Slot {
    /** A series that has no cell here. One whose cell is empty has NaN. */
    static final double ABSENT = Double.NEGATIVE_INFINITY;

    private static final int MAX_LISTED = 8;
    private static final double[] NONE = {};

    /** Takes each reading. */
    interface Visitor {
        void accept(int series, double reading);
    }

    final long millis;

    /** The offset that the time was written with, or else the zone's. */
    final int offsetSeconds;

    private double[] readings = NONE;
    private int @Nullable [] listed;

    Slot(long millis, int offsetSeconds) {
        this.millis = millis;
        this.offsetSeconds = offsetSeconds;
    }

    double get(int series) {
        int at = positionOf(series);
        return at < readings.length ? readings[at] : ABSENT;
    }

    void put(int series, double reading) {
        if (positionOf(series) >= readings.length) {
            makeRoom(series);
        }
        readings[positionOf(series)] = reading;
    }

    void forEach(Visitor visitor) {
        for (int at = 0; at < readings.length; at++) {
            if (readings[at] != ABSENT) {
                visitor.accept(listed == null ? at : listed[at], readings[at]);
            }
        }
    }

    boolean isBlank() {
        return Arrays.stream(readings).noneMatch(Double::isFinite);
    }

    /** Frees the readings, once they have been copied. */
    void clear() {
        readings = NONE;
        listed = null;
    }

    private int positionOf(int series) {
        if (listed == null) {
            return series;
        }
        int at = 0;
        while (at < listed.length && listed[at] != series) {
            at++;
        }
        return at;
    }

    private void makeRoom(int series) {
        int count = readings.length;
        if (listed == null && (count > 0 || series == 0)) {
            // These arrays are most of the memory, so they grow by only an eighth.
            readings = Arrays.copyOf(readings, Math.max(series + 1, count + count / 8));
            Arrays.fill(readings, count, readings.length, ABSENT);
        } else if (listed == null || count < MAX_LISTED) {
            listed = listed == null ? new int[1] : Arrays.copyOf(listed, count + 1);
            listed[count] = series;
            readings = Arrays.copyOf(readings, count + 1);
        } else {
            double[] all =
                    new double[Math.max(series, Arrays.stream(listed).max().orElse(0)) + 1];
            Arrays.fill(all, ABSENT);
            forEach((each, reading) -> all[each] = reading);
            readings = all;
            listed = null;
        }
    }
}

package faircast.core.engine;

import faircast.core.history.History;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Which series still get forecasts, and each one's newest value. They do for a little longer than a step waits for them.
 *
 * <p>Ages are counted in closed steps, so that a gap in the whole panel ages nobody.
 */
final class SeriesLiveness {
    /** A series that has sent nothing, not even a null, for this many steps gets no forecast until it returns. */
    private static final int SILENT_STEPS = 5;

    private static final int REPORT_AGE = 0;
    private static final int VALUE_AGE = 1;
    private static final int VALUE = 2;

    private final SeriesTable table =
            new SeriesTable(new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN});

    void step(History history, int[] reported) {
        double[] cells = table.cells(history.seriesCount());
        double[] values = history.values(history.origin());
        for (int series = 0; series < values.length; series++) {
            int at = table.offset(series);
            cells[at + REPORT_AGE]++;
            cells[at + VALUE_AGE]++;
            if (!Double.isNaN(values[series])) {
                cells[at + VALUE_AGE] = 0;
                cells[at + VALUE] = values[series];
            }
        }
        for (int series : reported) {
            cells[table.offset(series) + REPORT_AGE] = 0;
        }
    }

    /** Finds a series' newest value again. A late report is a sign of life too. */
    void amend(History history, int series) {
        table.reset(series);
        double[] cells = table.cells(history.seriesCount());
        int at = table.offset(series);
        cells[at + REPORT_AGE] = 0;
        for (int age = 0; age < history.length() && Double.isNaN(cells[at + VALUE]); age++) {
            cells[at + VALUE] = history.valueAt(history.length() - 1 - age, series);
            cells[at + VALUE_AGE] = age;
        }
    }

    /** Finds every newest value again under new settings, which are no sign of life. */
    void continueFrom(SeriesLiveness earlier, History history) {
        double[] before = earlier.table.cells(history.seriesCount());
        for (int series = 0; series < history.seriesCount(); series++) {
            amend(history, series);
            int at = table.offset(series) + REPORT_AGE;
            table.cells(history.seriesCount())[at] = before[at];
        }
    }

    void forget(int series) {
        table.reset(series);
    }

    /** Each live series' newest value, and NaN for the others. */
    float[] lastValues(History history) {
        double[] cells = table.cells(history.seriesCount());
        int maxValueAge = maxValueAge(history);
        float[] values = new float[history.seriesCount()];
        for (int series = 0; series < values.length; series++) {
            int at = table.offset(series);
            boolean live = cells[at + REPORT_AGE] < SILENT_STEPS && cells[at + VALUE_AGE] < maxValueAge;
            values[series] = live ? (float) cells[at + VALUE] : Float.NaN;
        }
        return values;
    }

    /** After this many steps of nothing but nulls, a series has ended. */
    private static int maxValueAge(History history) {
        return switch (history.panel().grid().size().unit()) {
            case SECOND, MINUTE, HOUR -> 2_016;
            case DAY -> 56;
            case WEEK -> 26;
            case MONTH -> 12;
            case YEAR -> 3;
        };
    }

    void save(StateWriter out) {
        table.save(out);
    }

    void restore(StateReader in) {
        table.restore(in);
    }
}

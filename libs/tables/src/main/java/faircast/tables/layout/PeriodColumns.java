package faircast.tables.layout;

import faircast.core.time.Grid;
import faircast.tables.cells.ColumnNames;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a column of periods' first days from one of their last. */
public final class PeriodColumns {
    private static final Pattern START = Pattern.compile(
            "(week|period|date)?(start|starts|starting|begin|begins|beginning|commencing|from)(date|day|dt)?|wc|wb|weekof|sdate|"
                    + ".*(beginn|anfang)|von|debut|inicio|inizio|desde");
    private static final Pattern END = Pattern.compile(
            "(week|period|date)?(end|ends|ending|ended|to|until|through)(date|day|dt)?|we|edate|.*(wochen|datum)ende|ende|bis|fin|fine|hasta");
    private static final int MIN_DAYS = 7;

    private PeriodColumns() {}

    /** Absent if the name says neither, or both. */
    public static Optional<Grid.Label> namedBy(String name) {
        boolean isStart = ColumnNames.says(name, START);
        return isStart == ColumnNames.says(name, END)
                ? Optional.empty()
                : Optional.of(isStart ? Grid.Label.START : Grid.Label.END);
    }

    /**
     * Whether, in most rows, two columns are the first and the last day of a period of whole weeks. The day after the last
     * is then another period's first.
     */
    static boolean spanWeeks(RowSample sample, int start, int end) {
        List<Optional<LocalDateTime>> starts = sample.times(RowTime.of(start, RowTime.Role.DATE));
        List<Optional<LocalDateTime>> ends = sample.times(RowTime.of(end, RowTime.Role.DATE));
        Map<LocalDate, LocalDate> periods = new HashMap<>();
        for (int row = 0; row < starts.size(); row++) {
            if (starts.get(row).isPresent() && ends.get(row).isPresent()) {
                periods.put(
                        starts.get(row).get().toLocalDate(),
                        ends.get(row).get().toLocalDate().plusDays(1));
            }
        }
        long adjoining = periods.entrySet().stream()
                .filter(period -> periods.containsKey(period.getValue()))
                .mapToLong(period -> ChronoUnit.DAYS.between(period.getKey(), period.getValue()))
                .filter(days -> days >= MIN_DAYS && days % MIN_DAYS == 0)
                .count();
        return adjoining > 0 && adjoining * 2 >= periods.size();
    }
}

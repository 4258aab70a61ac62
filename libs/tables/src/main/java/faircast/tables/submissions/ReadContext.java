package faircast.tables.submissions;

import faircast.core.InputException;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The options for reading one file, and what is collected while it is read. */
final class ReadContext {
    private final Targets targets;
    private final TaskColumns taskColumns;
    private final ZoneId zone;
    private final Set<String> offsets = new TreeSet<>();
    private final Set<DayOfWeek> endDays = EnumSet.noneOf(DayOfWeek.class);
    private final Map<String, Long> skipped = new HashMap<>();
    private Optional<List<String>> seriesColumns = Optional.empty();
    private Optional<InputException> cutShort = Optional.empty();

    ReadContext(Targets targets, TaskColumns taskColumns, ZoneId zone) {
        this.targets = targets;
        this.taskColumns = taskColumns;
        this.zone = zone;
    }

    /** The same options, for another pass or another file. */
    ReadContext fresh() {
        return new ReadContext(targets, taskColumns, zone);
    }

    Targets targets() {
        return targets;
    }

    TaskColumns taskColumns() {
        return taskColumns;
    }

    ZoneId zone() {
        return zone;
    }

    /** Every offset from UTC that a time has. */
    Set<String> offsets() {
        return offsets;
    }

    /** The weekdays of a hub's {@code target_end_date}. */
    Set<DayOfWeek> endDays() {
        return endDays;
    }

    /** Counts of the rows that were left out, by reason. */
    Map<String, Long> skipped() {
        return skipped;
    }

    Optional<QuantileRow> skip(String what) {
        skipped.merge(what, 1L, Long::sum);
        return Optional.empty();
    }

    /** The columns that follow the location in the series' ids; absent for our own files, which give ids whole. */
    Optional<List<String>> seriesColumns() {
        return seriesColumns;
    }

    void noteSeriesColumns(List<String> names) {
        seriesColumns = Optional.of(names);
    }

    Optional<InputException> cutShort() {
        return cutShort;
    }

    void noteCutShort(InputException sign) {
        cutShort = Optional.of(sign);
    }
}

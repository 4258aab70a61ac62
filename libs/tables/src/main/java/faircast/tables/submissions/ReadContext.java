package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The options for reading the files of one audit, and what is collected while they are read.
 *
 * @param target the hubverse target to score; absent if there should be only one
 * @param targets every target that has quantiles
 * @param offsets every offset from UTC that a time has
 * @param skipped counts of the rows that were left out, by reason
 * @param endDays the weekdays of a hub's {@code target_end_date}
 */
record ReadContext(
        Optional<String> target,
        ZoneId zone,
        SortedSet<String> targets,
        SortedSet<String> offsets,
        SortedMap<String, Long> skipped,
        TaskColumns taskColumns,
        Set<DayOfWeek> endDays) {
    ReadContext(Optional<String> target, Settings settings) {
        this(
                target,
                Panel.zoneOf(settings),
                new TreeSet<>(),
                new TreeSet<>(),
                new TreeMap<>(),
                new TaskColumns(settings),
                EnumSet.noneOf(DayOfWeek.class));
    }

    Optional<QuantileRow> skip(String what) {
        skipped.merge(what, 1L, Long::sum);
        return Optional.empty();
    }

    /** Whether a target's rows are wanted. If no target was chosen, none are once a second has been seen. */
    boolean wants(String name) {
        targets.add(name);
        return target.map(name::equals).orElse(targets.size() == 1);
    }

    void requireOneTarget() {
        String all = targets.stream().map(name -> "\"" + name + "\"").collect(Collectors.joining(", "));
        if (target.isEmpty() && targets.size() > 1) {
            throw new InputException(
                    "the forecasts have " + targets.size() + " targets; choose one with --target: " + all);
        }
        if (target.isPresent() && !targets.contains(target.get())) {
            throw new InputException("no quantile forecast has the target \"" + target.get() + "\"; "
                    + (targets.isEmpty() ? "leave out --target" : "there are " + all));
        }
    }
}

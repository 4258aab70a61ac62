package faircast.cli;

import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.kafka.feed.HeldStep;
import faircast.tables.cells.CellText;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The words for steps that stay open.
 *
 * @param held for each shard, in order of step
 */
record OpenStepNotes(Panel panel, List<HeldStep> held, ZonedDateTime now) {
    private static final int MAX_IDS_SHOWN = 3;
    private static final int MAX_NOTES = 3;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm z", Locale.US);

    List<String> open(String howToClose) {
        return notes(same -> stays("stays", same) + "; to close it now, " + howToClose);
    }

    /** For when the series may have reported the step in a way that can no longer be seen. */
    List<String> unsure() {
        return notes(same -> stays("may stay", same)
                + "; what was sent for it earlier could not all be read, and --close sends no null unless it can be"
                + (same.get(0).closesWhenIdle() ? "; a shorter idle-timeout closes it sooner" : ""));
    }

    String closed() {
        List<Long> steps = held.stream().map(HeldStep::step).distinct().sorted().toList();
        String which = panel.grid().format(steps.get(0))
                + (steps.size() == 1 ? "" : " to " + panel.grid().format(steps.get(steps.size() - 1)));
        return panel.name() + ": closing " + which + ", with " + (panel.absentIsZero() ? "zeros" : "nulls") + " for "
                + owing(held);
    }

    /** Steps close in order, so only each shard's oldest is told of. Shards that stand alike share a note. */
    private List<String> notes(Function<List<HeldStep>, String> wording) {
        Map<String, HeldStep> oldest = new TreeMap<>();
        held.forEach(step -> oldest.putIfAbsent(step.shard(), step));
        Map<HeldStep, List<HeldStep>> alike =
                new TreeMap<>(Comparator.comparingLong(HeldStep::step).thenComparing(HeldStep::closesWhenIdle));
        alike.putAll(oldest.values().stream()
                .collect(Collectors.groupingBy(
                        step -> new HeldStep("", step.step(), List.of(), step.closesWhenIdle()))));
        return alike.values().stream().limit(MAX_NOTES).map(wording).toList();
    }

    private String stays(String verb, List<HeldStep> same) {
        HeldStep first = same.get(0);
        String shards = panel.sharding().isSingle() ? "" : " in " + CellText.counted(same.size(), "shard");
        String until = first.closesWhenIdle()
                ? "until about " + CLOCK.format(idleAt(first.step())) + ", if nothing more is sent (idle-timeout)"
                : "with no time limit, since no more than half of the series have reported it";
        return panel.name() + ": " + panel.grid().format(first.step()) + " " + verb + " open" + shards + " for "
                + owing(same) + ", and its forecasts wait " + until;
    }

    private ZonedDateTime idleAt(long step) {
        Instant quiet = now.toInstant().plus(panel.idleTimeout());
        Instant lastInterval = Instant.ofEpochMilli(panel.readingGrid().startOf(new ReadingSlots(panel).lastOf(step)));
        Instant closing = panel.absentIsZero() && lastInterval.isAfter(quiet) ? lastInterval : quiet;
        // To the nearest minute.
        return closing.plus(Duration.ofSeconds(30)).atZone(now.getZone());
    }

    private static String owing(Collection<HeldStep> steps) {
        List<String> ids = steps.stream()
                .flatMap(step -> step.owing().stream())
                .distinct()
                .sorted()
                .toList();
        return CellText.counted(ids.size(), "series") + " (" + CellText.shown(ids, MAX_IDS_SHOWN) + ")";
    }
}

package faircast.tables.gather;

import faircast.tables.cells.CellTime;
import faircast.tables.cells.CellTime.Period;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** The readings of the values, or of one covariate, at the times that the files give them. */
public final class TimedReadings {
    private final ZoneId zone;
    private final Map<Long, Slot> slots = new HashMap<>();
    private final Map<Long, Slot> inSkippedHour = new HashMap<>();
    private final Set<Period> periods = EnumSet.noneOf(Period.class);
    private final Set<ZoneOffset> offsets = new HashSet<>();
    private boolean allMidnight = true;

    /**
     * How many readings of a later file have the same series and time as one of an earlier file, and how many of those
     * differed.
     */
    record Overlap(long met, long changed) {}

    TimedReadings(ZoneId zone) {
        this.zone = zone;
    }

    /** The offsets that the times were written with. */
    public Set<ZoneOffset> offsets() {
        return offsets;
    }

    /** Whether every time is a date, or the midnight that some programs write after one. */
    public boolean hasOnlyDates() {
        return allMidnight;
    }

    /** The dates as they were written, in order. None if the times name weeks, quarters, terms or years. */
    public List<LocalDate> dates() {
        return Set.of(Period.INSTANT, Period.DAY, Period.MONTH).containsAll(periods)
                ? inOrder().stream().map(Spacing::dateOf).distinct().toList()
                : List.of();
    }

    Set<Period> periods() {
        return periods;
    }

    Slot slotOf(CellTime moment) {
        long millis = moment.millis(zone);
        Map<Long, Slot> home = moment.isSkipped(zone) ? inSkippedHour : slots;
        Slot slot = home.get(millis);
        if (slot == null) {
            ZoneOffset offset = moment.offset();
            slot = new Slot(
                    millis, (offset == null ? moment.local().atZone(zone).getOffset() : offset).getTotalSeconds());
            home.put(millis, slot);
            periods.add(moment.period());
            allMidnight &= moment.local().toLocalTime().equals(LocalTime.MIDNIGHT);
            if (offset != null) {
                offsets.add(offset);
            }
        }
        return slot;
    }

    /** In a file that runs backward, the first of a repeated local time is the later instant. */
    void swap(CellTime repeated) {
        Slot first = slotOf(repeated);
        Slot second = slotOf(repeated.secondTime(zone));
        second.forEach((series, reading) -> {
            second.put(series, first.get(series));
            first.put(series, reading);
        });
    }

    /**
     * Moves readings at a time that the clock skipped to the hour after, where that has none of its own.
     *
     * @return how many could not be moved, and are left out
     */
    long moveSkippedHour() {
        long[] lost = {0};
        inSkippedHour.forEach((millis, skipped) -> {
            Slot next = slots.computeIfAbsent(millis, unused -> new Slot(millis, skipped.offsetSeconds));
            skipped.forEach((series, reading) -> {
                if (next.get(series) == Slot.ABSENT) {
                    next.put(series, reading);
                } else if (!Double.isNaN(reading)) {
                    lost[0]++;
                }
            });
        });
        inSkippedHour.clear();
        return lost[0];
    }

    Overlap overlapWith(TimedReadings later, IntUnaryOperator ownNumber) {
        long[] counts = {0, 0};
        later.slots.forEach((millis, slot) -> {
            Slot own = slots.get(millis);
            slot.forEach((series, reading) -> {
                double earlier = own == null ? Slot.ABSENT : own.get(ownNumber.applyAsInt(series));
                if (Double.isFinite(earlier) && Double.isFinite(reading)) {
                    counts[0]++;
                    counts[1] += earlier == reading ? 0 : 1;
                }
            });
        });
        return new Overlap(counts[0], counts[1]);
    }

    /**
     * Takes over a later file's readings, which replace these. An empty cell replaces nothing.
     *
     * @param changes gets the readings that are new or different
     */
    void absorb(TimedReadings later, IntUnaryOperator ownNumber, Optional<TimedReadings> changes) {
        for (Slot slot : later.slots.values()) {
            Slot own = slotLike(slot);
            slot.forEach((theirs, reading) -> {
                int series = ownNumber.applyAsInt(theirs);
                if (Double.isNaN(reading) ? own.get(series) == Slot.ABSENT : own.get(series) != reading) {
                    own.put(series, reading);
                    changes.ifPresent(changed -> changed.slotLike(slot).put(series, reading));
                }
            });
            slot.clear();
        }
        takeFormsOf(later);
    }

    /** Lays a later version's readings over these, and leaves it as it is. An empty cell withdraws a reading. */
    void reviseBy(TimedReadings later, IntUnaryOperator ownNumber) {
        for (Slot slot : later.slots.values()) {
            Slot own = slotLike(slot);
            slot.forEach((series, reading) -> own.put(ownNumber.applyAsInt(series), reading));
        }
    }

    /** With no readings, and times that are written as these are. */
    TimedReadings emptyLike() {
        TimedReadings empty = new TimedReadings(zone);
        empty.takeFormsOf(this);
        return empty;
    }

    private void takeFormsOf(TimedReadings other) {
        periods.addAll(other.periods);
        offsets.addAll(other.offsets);
        allMidnight &= other.allMidnight;
    }

    /** Its own slot at the time of another's. */
    Slot slotLike(Slot other) {
        return slots.computeIfAbsent(other.millis, millis -> new Slot(millis, other.offsetSeconds));
    }

    /** Whether the other has a reading for a series and time at which these have none. */
    boolean lacksAnyOf(TimedReadings other) {
        long theirs = other.overlapWith(other, IntUnaryOperator.identity()).met();
        return overlapWith(other, IntUnaryOperator.identity()).met() < theirs;
    }

    List<Slot> inOrder() {
        return slots.values().stream()
                .sorted(Comparator.comparingLong(slot -> slot.millis))
                .toList();
    }
}

package faircast.core.time;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Zones' offsets from UTC on the days that are not near a clock change. Seasonal models ask for hundreds at each step,
 * and a zone's own rules are slow to give them.
 */
final class SteadyOffsets {
    static final long DAY_MILLIS = 86_400_000;

    /** In place of an offset, within two days of a clock change. */
    static final int CHANGING = Integer.MIN_VALUE;

    private static final int SLOTS = 1 << 10;
    private static final AtomicReferenceArray<Day> DAYS = new AtomicReferenceArray<>(SLOTS);

    private record Day(ZoneId zone, long epochDay, int offsetMillis) {}

    private SteadyOffsets() {}

    static int millisAt(ZoneId zone, long epochMillis) {
        long epochDay = Math.floorDiv(epochMillis, DAY_MILLIS);
        int slot = (int) (epochDay + zone.hashCode()) & (SLOTS - 1);
        Day day = DAYS.get(slot);
        if (day == null || day.epochDay != epochDay || !day.zone.equals(zone)) {
            day = new Day(zone, epochDay, lookUp(zone, epochDay));
            DAYS.set(slot, day);
        }
        return day.offsetMillis;
    }

    private static int lookUp(ZoneId zone, long epochDay) {
        Instant from = Instant.ofEpochMilli((epochDay - 2) * DAY_MILLIS);
        ZoneOffsetTransition next = zone.getRules().nextTransition(from);
        boolean isSteady = next == null || next.getInstant().toEpochMilli() > (epochDay + 3) * DAY_MILLIS;
        return isSteady ? 1_000 * zone.getRules().getOffset(from).getTotalSeconds() : CHANGING;
    }
}

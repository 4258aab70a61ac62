package faircast.core.calendar;

import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A panel's holidays and dated events, as the share of each step that they cover. They are known for every step, past
 * or future, so a model may use them for the steps that it forecasts. It is thread-safe.
 */
public final class DatedEvents {
    /** The name of the days that the setting {@code holidays} gives. An event of this name adds to them. */
    public static final String HOLIDAY = "holiday";

    private static final int BLOCK_STEPS = 64;
    /** Bounds the cache on an endless stream, and still holds more steps than a panel keeps by default. */
    private static final int MAX_BLOCKS = 2_048;

    private static final Map<Panel, DatedEvents> BY_PANEL = Collections.synchronizedMap(new WeakHashMap<>());
    /** Spares a loop the hashing of its panel. */
    private static volatile @Nullable Lookup lastLookup;

    private final Grid grid;
    private final List<String> names;
    private final List<Predicate<LocalDate>> covers;
    private final AtomicReferenceArray<@Nullable Block> blocks;

    private record Lookup(Panel panel, DatedEvents events) {}

    /** @param shares by event, then by step within the block */
    private record Block(long number, List<double[]> shares) {}

    private DatedEvents(Panel panel) {
        Map<String, Predicate<LocalDate>> events = EventSettings.read(panel.settings());
        this.grid = panel.grid();
        this.names = List.copyOf(events.keySet());
        this.covers = List.copyOf(events.values());
        this.blocks = new AtomicReferenceArray<>(names.isEmpty() ? 0 : MAX_BLOCKS);
    }

    /** It is cheap to call again for the same panel. */
    @SuppressWarnings("ReferenceEquality")
    public static DatedEvents of(Panel panel) {
        Lookup lookup = lastLookup;
        if (lookup == null || lookup.panel != panel) {
            DatedEvents events = BY_PANEL.get(panel);
            if (events == null) {
                // Outside the lock: one panel's holidays must not hold up the others while they load.
                events = new DatedEvents(panel);
                BY_PANEL.put(panel, events);
            }
            lookup = new Lookup(panel, events);
            lastLookup = lookup;
        }
        return lookup.events;
    }

    /** {@link #HOLIDAY} if the panel has holidays, and then its events in alphabetical order. */
    public List<String> names() {
        return names;
    }

    /**
     * The share of a step's days, in the panel's zone, that an event covers. A step of a day or less has one day, the
     * one that it starts on. It is 0 for a name that the panel lacks.
     */
    public double share(String name, long step) {
        int event = names.indexOf(name);
        if (event < 0) {
            return 0;
        }
        long number = Math.floorDiv(step, BLOCK_STEPS);
        int place = Math.floorMod(number, MAX_BLOCKS);
        Block block = blocks.get(place);
        if (block == null || block.number != number) {
            block = blockOf(number);
            blocks.set(place, block);
        }
        return block.shares.get(event)[Math.floorMod(step, BLOCK_STEPS)];
    }

    private Block blockOf(long number) {
        List<double[]> shares =
                covers.stream().map(unused -> new double[BLOCK_STEPS]).toList();
        for (int offset = 0; offset < BLOCK_STEPS; offset++) {
            List<LocalDate> days = daysOf(number * BLOCK_STEPS + offset);
            for (int event = 0; event < covers.size(); event++) {
                shares.get(event)[offset] =
                        (double) days.stream().filter(covers.get(event)).count() / days.size();
            }
        }
        return new Block(number, shares);
    }

    private List<LocalDate> daysOf(long step) {
        LocalDate first = dayAt(grid.startOf(step));
        if (grid.size().nominal().compareTo(Duration.ofDays(1)) <= 0) {
            return List.of(first);
        }
        return first.datesUntil(dayAt(grid.startOf(step + 1) - 1).plusDays(1)).toList();
    }

    private LocalDate dayAt(long millis) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(millis), grid.zone());
    }
}

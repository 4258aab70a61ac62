package faircast.tables.gather;

import faircast.core.InputException;
import faircast.core.panel.ValueRules.Combine;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.cells.CellTime.Period;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts readings into the steps of a grid, as a row for each step with a place for each series. */
public final class Placement {
    private static final int NOWHERE = -1;
    private static final int EVERYWHERE = -2;

    private final Grid grid;
    private final List<String> series;
    private final Map<String, Integer> positions;

    public Placement(Grid grid, List<String> series) {
        this.grid = grid;
        this.series = series;
        this.positions =
                IntStream.range(0, series.size()).boxed().collect(Collectors.toMap(series::get, Function.identity()));
    }

    /**
     * A timeline with the ids of its series, by number.
     *
     * @param roundsToNearest whether a time goes to the step that starts nearest to it, and not to the one that holds it
     */
    public record Input(TimedReadings timeline, List<String> ids, boolean roundsToNearest) {}

    /**
     * Readings on a grid.
     *
     * @param rows by step, for the steps that have a reading
     * @param blanks the cells that the file lists with no value
     * @param overwritten how many readings gave way to a later one that was rounded to the same step
     */
    public record Placed(NavigableMap<Long, double[]> rows, CellSet blanks, long overwritten) {}

    /**
     * The timeline is emptied as it goes, to save memory.
     *
     * @param combine for readings of one series that share a step. Without it they are an error, unless times are
     *     rounded: the later then counts, as it does in the stream.
     */
    public Placed place(Input input, DoubleUnaryOperator screen, Optional<Combine> combine) {
        int[] places = input.ids.stream()
                .mapToInt(id ->
                        id.equals(GatheredReadings.EVERY_SERIES) ? EVERYWHERE : positions.getOrDefault(id, NOWHERE))
                .toArray();
        Optional<Combine> rule = combine.or(() -> Optional.of(Combine.LAST).filter(unused -> input.roundsToNearest));
        NavigableMap<Long, double[]> rows = new TreeMap<>();
        CellSet blanks = new CellSet();
        long shared = 0;
        int[] counts = new int[series.size()];
        for (Map.Entry<Long, List<Slot>> step : slotsByStep(input).entrySet()) {
            double[] row = new double[series.size()];
            Arrays.fill(row, Double.NaN);
            Arrays.fill(counts, 0);
            for (Slot slot : step.getValue()) {
                slot.forEach((number, reading) -> {
                    double screened = screen.applyAsDouble(reading);
                    int place = places[number];
                    int end = place == EVERYWHERE ? row.length : place + 1;
                    for (int at = Math.max(0, place); at < end; at++) {
                        if (Double.isNaN(screened)) {
                            blanks.add(step.getKey(), at);
                        } else {
                            row[at] = ++counts[at] == 1
                                    ? screened
                                    : combined(row[at], screened, counts[at], require(rule, at, slot));
                        }
                    }
                });
                slot.clear();
            }
            if (Arrays.stream(counts).anyMatch(count -> count > 0)) {
                rows.put(step.getKey(), row);
                shared += Arrays.stream(counts)
                        .map(count -> Math.max(0, count - 1))
                        .sum();
            }
        }
        return new Placed(rows, blanks, combine.isEmpty() ? shared : 0);
    }

    /** How many times are rounded up, with the first and its step, in a phrase for the user; absent if none is. */
    public Optional<String> roundedUp(Input input) {
        List<Slot> early = input.timeline.inOrder().stream()
                .filter(slot -> input.roundsToNearest && grid.startOf(stepOf(input, slot)) > slot.millis)
                .toList();
        return early.stream()
                .findFirst()
                .map(first -> CellText.counted(early.size(), "time") + " up to the nearest " + grid.size()
                        + ", such as " + localTimeOf(first) + " to " + grid.format(stepOf(input, first)));
    }

    /**
     * The last step, if it is part-filled. For readings with no fixed interval, that means that they stop earlier in it
     * than in each of the steps just before. Rows after the last reading, which may hold covariates, do not count.
     */
    public Optional<Long> partFilled(Input input) {
        NavigableMap<Long, List<Slot>> slots = slotsByStep(input);
        while (!slots.isEmpty() && slots.lastEntry().getValue().stream().allMatch(Slot::isBlank)) {
            slots.pollLastEntry();
        }
        if (!slots.isEmpty()) {
            slots.lastEntry().getValue().removeIf(Slot::isBlank);
        }
        List<Long> unreached = slots.descendingMap().entrySet().stream()
                .limit(9)
                .map(step -> grid.startOf(step.getKey() + 1)
                        - step.getValue().get(step.getValue().size() - 1).millis)
                .toList();
        long slack = grid.size().nominal().toMillis() / 10;
        boolean stopsShort = unreached.size() > 1
                && unreached.stream().skip(1).allMatch(earlier -> unreached.get(0) > earlier + slack);
        return stopsShort ? Optional.of(slots.lastKey()) : Optional.empty();
    }

    /** The first time and its step's label, if they differ, so that the user can be told how times are labelled. */
    public Optional<String> relabelling(Input input) {
        return input.timeline.inOrder().stream()
                .findFirst()
                .filter(slot -> input.timeline.hasOnlyDates() && !grid.size().hasClockTime())
                .filter(slot -> input.timeline.periods().stream()
                        .allMatch(period -> period != Period.ISO_WEEK && period != Period.MMWR_WEEK))
                .filter(slot -> !Spacing.dateOf(slot)
                        .equals(grid.localTimeOf(stepOf(input, slot)).toLocalDate()))
                .map(slot -> (input.timeline.periods().contains(Period.TERM)
                                ? "the first term"
                                : Spacing.dateOf(slot).toString())
                        + " is in the step labelled " + grid.format(stepOf(input, slot)));
    }

    private NavigableMap<Long, List<Slot>> slotsByStep(Input input) {
        return input.timeline.inOrder().stream()
                .collect(Collectors.groupingBy(
                        slot -> stepOf(input, slot), TreeMap::new, Collectors.toCollection(() -> new ArrayList<>(1))));
    }

    /** A date stays that date, even when it is written as midnight in another zone. */
    private long stepOf(Input input, Slot slot) {
        if (input.timeline.hasOnlyDates() && !grid.size().hasClockTime()) {
            return grid.stepOf(
                    Spacing.dateOf(slot).atStartOfDay(grid.zone()).toInstant().toEpochMilli());
        }
        return input.roundsToNearest ? grid.nearestStep(slot.millis) : grid.stepOf(slot.millis);
    }

    private LocalDateTime localTimeOf(Slot slot) {
        return Instant.ofEpochMilli(slot.millis).atZone(grid.zone()).toLocalDateTime();
    }

    private Combine require(Optional<Combine> combine, int position, Slot slot) {
        return combine.orElseThrow(() -> {
            boolean mayBeEarly =
                    grid.size().nominal().toHours() <= 24 && grid.nearestStep(slot.millis) > grid.stepOf(slot.millis);
            return new InputException(CellText.shown(series.get(position)) + " has more than one reading in the "
                    + grid.size() + " step that holds " + localTimeOf(slot)
                    + "; set step to the length that you want, and values.combine to sum, mean or last"
                    + (mayBeEarly ? "; or if that one belongs to the next step, use --set values.round=nearest" : ""));
        });
    }

    private static double combined(double earlier, double reading, int count, Combine combine) {
        return switch (combine) {
            case SUM -> earlier + reading;
            case MEAN -> earlier + (reading - earlier) / count;
            case LAST -> reading;
        };
    }
}

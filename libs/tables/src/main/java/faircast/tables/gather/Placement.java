package faircast.tables.gather;

import faircast.core.InputException;
import faircast.core.panel.ValueRules.Combine;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.cells.CellTime.Period;
import java.time.Instant;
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
     * @param earlyMillis see {@link Spacing#earlyMillis}
     */
    public record Input(TimedReadings timeline, List<String> ids, long earlyMillis) {}

    /**
     * The rows by step, for the steps that have a reading. The timeline is emptied as it goes, to save memory.
     *
     * @param combine for readings of one series that share a step; without it they are an error
     */
    public NavigableMap<Long, double[]> place(Input input, DoubleUnaryOperator screen, Optional<Combine> combine) {
        int[] places = input.ids.stream()
                .mapToInt(id ->
                        id.equals(GatheredReadings.EVERY_SERIES) ? EVERYWHERE : positions.getOrDefault(id, NOWHERE))
                .toArray();
        NavigableMap<Long, double[]> rows = new TreeMap<>();
        int[] counts = new int[series.size()];
        slotsByStep(input).forEach((step, slots) -> {
            double[] row = new double[series.size()];
            Arrays.fill(row, Double.NaN);
            Arrays.fill(counts, 0);
            for (Slot slot : slots) {
                slot.forEach((number, reading) -> {
                    double screened = screen.applyAsDouble(reading);
                    int place = Double.isNaN(screened) ? NOWHERE : places[number];
                    int end = place == EVERYWHERE ? row.length : place + 1;
                    for (int at = Math.max(0, place); at < end; at++) {
                        row[at] = ++counts[at] == 1
                                ? screened
                                : combined(row[at], screened, counts[at], rule(combine, at, slot));
                    }
                });
                slot.clear();
            }
            if (Arrays.stream(counts).anyMatch(count -> count > 0)) {
                rows.put(step, row);
            }
        });
        return rows;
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
        boolean isDate = input.timeline.hasOnlyDates() && !grid.size().hasClockTime();
        return grid.stepOf(
                isDate
                        ? Spacing.dateOf(slot)
                                .atStartOfDay(grid.zone())
                                .toInstant()
                                .toEpochMilli()
                        : slot.millis + input.earlyMillis);
    }

    private Combine rule(Optional<Combine> combine, int position, Slot slot) {
        return combine.orElseThrow(
                () -> new InputException(CellText.shown(series.get(position)) + " has more than one reading in the "
                        + grid.size() + " step that holds "
                        + Instant.ofEpochMilli(slot.millis).atZone(grid.zone()).toLocalDateTime()
                        + "; set step to the length that you want, and values.combine to sum, mean or last"));
    }

    private static double combined(double earlier, double reading, int count, Combine combine) {
        return switch (combine) {
            case SUM -> earlier + reading;
            case MEAN -> earlier + (reading - earlier) / count;
            case LAST -> reading;
        };
    }
}

package faircast.tables.layout;

import faircast.tables.cells.ColumnNames;
import faircast.tables.layout.RowTime.Role;
import faircast.tables.table.CellKind;
import faircast.tables.table.CellRow;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks a column of numbers whose name suggests an id or a part of the calendar against what its cells do. */
final class NamesAgainstCells {
    private static final int MIN_ROWS = 4;
    private static final int MAX_TRIED = 200;

    /** The largest value of each part of the calendar that starts again; 60 for the others. */
    private static final Map<Role, Integer> MAX_VALUES =
            Map.of(Role.QUARTER, 4, Role.MONTH, 12, Role.DAY, 31, Role.HOUR, 24);

    private final RowSample sample;
    private final RowTime time;

    NamesAgainstCells(RowSample sample, RowTime time) {
        this.sample = sample;
        this.time = time;
    }

    /**
     * Takes as measures the columns that are named like ids, tell no rows apart, and change over time as counts do.
     * Those that are named by one word, such as {@code station}, are likelier to be ids, and so are tried first.
     */
    void findMeasures(List<Integer> free, List<Integer> givenIds) {
        List<Integer> doubtful = free.stream()
                .filter(column -> sample.isLabelByNameAlone(column) && !givenIds.contains(column))
                .filter(column -> !(sample.saysCode(column) && sample.numbersTheRecords(column, time)))
                .sorted(Comparator.comparing(this::isNamedAsPlace))
                .limit(MAX_TRIED)
                .toList();
        if (doubtful.isEmpty()) {
            return;
        }
        List<CellRow> rows =
                sample.inOrderOf(time).stream().map(sample.rows()::get).toList();
        List<Integer> labels = free.stream()
                .filter(column -> sample.isLabel(column) && !sample.isLabelByNameAlone(column))
                .filter(column -> !sample.numbersTheRecords(column, time) && !sample.isFlag(column))
                .collect(Collectors.toCollection(ArrayList::new));
        labels.addAll(givenIds);
        for (int column : doubtful) {
            if (areApart(rows, labels) && isMeasure(column, rows, labels)) {
                sample.takeAsMeasure(column);
            } else {
                labels.add(column);
            }
        }
    }

    private boolean isNamedAsPlace(int column) {
        return ColumnNames.words(sample.header().name(column)).size() > 1 && !sample.saysCode(column);
    }

    /** A few rows may be doubled, as in the hour that autumn repeats. */
    private boolean areApart(List<CellRow> rows, List<Integer> labels) {
        long distinct = rows.stream()
                .map(row -> List.of(time.of(row), row.cells(labels)))
                .distinct()
                .count();
        return distinct * 100 >= rows.size() * 95L;
    }

    private boolean isMeasure(int column, List<CellRow> rows, List<Integer> labels) {
        Map<List<String>, String> before = new HashMap<>();
        int changes = 0;
        for (CellRow row : rows) {
            String earlier = before.put(row.cells(labels), row.cell(column));
            changes += earlier != null && !earlier.equals(row.cell(column)) ? 1 : 0;
        }
        int followed = rows.size() - before.size();
        if (isNamedAsPlace(column)) {
            boolean isIdle = changes == 0
                    && rows.stream().allMatch(row -> row.cell(column).equals("0"));
            // Series that follow one another in time change the id once each, and none comes back.
            boolean varies = changes * 10 > followed
                    || changes >= sample.distinct(column).size();
            return isIdle || (varies && !takesTurns(column, rows));
        }
        if (sample.saysCode(column) && !labels.isEmpty()) {
            // Beside the id, this is a code of something else, such as a status.
            return false;
        }
        return rows.size() >= MIN_ROWS && changes * 3 > followed && isEvenlyTimed() && !takesTurns(column, rows);
    }

    /** Whether sensors are stamped a little apart: times are uneven on the clock, or ids come in a fixed order. */
    private boolean takesTurns(int column, List<CellRow> rows) {
        List<LocalDateTime> times = distinctTimes();
        int ids = sample.distinct(column).size();
        if (times.stream().allMatch(each -> each.getMinute() == 0 && each.getSecond() == 0) || ids * 3 > rows.size()) {
            return false;
        }
        long inTurn = IntStream.range(ids, rows.size())
                .filter(row ->
                        rows.get(row).cell(column).equals(rows.get(row - ids).cell(column)))
                .count();
        return !isEvenlyTimed() || (!isNamedAsPlace(column) && inTurn * 10 >= (rows.size() - ids) * 9L);
    }

    /** Rows that each tell of one sale, or of one sensor's report, come at uneven times. */
    private boolean isEvenlyTimed() {
        List<LocalDateTime> times = distinctTimes();
        long[] gaps = IntStream.range(1, times.size())
                .mapToLong(
                        at -> Duration.between(times.get(at - 1), times.get(at)).toSeconds())
                .sorted()
                .toArray();
        long even = Arrays.stream(gaps)
                .filter(gap -> Math.abs(gap - gaps[gaps.length / 2]) * 8 <= gaps[gaps.length / 2])
                .count();
        return even * 4 >= gaps.length * 3L;
    }

    private List<LocalDateTime> distinctTimes() {
        return sample.times(time).stream()
                .flatMap(Optional::stream)
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Whether a column that is named for a part of the calendar can be one: its numbers are in that part's range, or mostly
     * grow with time. The counts of a {@code Day} and a {@code Night} shift do neither.
     */
    boolean canBeCalendar(int column) {
        if (sample.kind(column) != CellKind.NUMBER) {
            return true;
        }
        double[] numbers = sample.inOrderOf(time).stream()
                .map(row -> sample.rows().get(row).cell(column))
                .filter(cell -> cell.matches("-?\\d+([.,]\\d+)?"))
                .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
                .toArray();
        int max = MAX_VALUES.entrySet().stream()
                .filter(part -> sample.isNamed(column, part.getKey().names()))
                .mapToInt(Map.Entry::getValue)
                .findFirst()
                .orElse(60);
        long rises = IntStream.range(1, numbers.length)
                .filter(at -> numbers[at] > numbers[at - 1])
                .count();
        long falls = IntStream.range(1, numbers.length)
                .filter(at -> numbers[at] < numbers[at - 1])
                .count();
        return Arrays.stream(numbers).allMatch(number -> number % 1 == 0 && number >= 0 && number <= max)
                || Math.min(rises, falls) <= 1
                || Math.min(rises, falls) * 6 <= Math.max(rises, falls);
    }
}

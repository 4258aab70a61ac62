package faircast.tables.layout;

import faircast.tables.cells.Ids;
import faircast.tables.table.CellKind;
import faircast.tables.table.CellRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the fewest columns that tell apart the rows that have one time. */
final class SeriesSearch {
    /** Names of id columns, the most certain first. */
    private static final List<Pattern> ID_NAMES = List.of(
            Pattern.compile("series|seriesid|uniqueid"),
            Pattern.compile(".*fips|geoid"),
            Pattern.compile("u?id|unitid|station|sensor|location|code|key|sku"));

    private static final Pattern NAME = Pattern.compile(
            "name|site|store|item|product|county|state|country|region|city|school|campus|ticker|symbol");

    private final RowSample sample;
    private final RowTime time;
    private final List<CellRow> rows;
    private final List<String> times;
    private final int timeCount;
    private final Map<List<Integer>, Integer> distinctCounts = new HashMap<>();

    SeriesSearch(RowSample sample, RowTime time) {
        this.sample = sample;
        this.time = time;
        this.rows = sample.rows().stream()
                .filter(row -> time.parts().isEmpty() || time.couldBeIn(row))
                .toList();
        this.times = rows.stream().map(time::of).toList();
        this.timeCount = new HashSet<>(times).size();
    }

    /** None when each row has a time of its own and nothing names a series. */
    List<Integer> find(List<Integer> free, Ids known) {
        List<Integer> labels = free.stream()
                .filter(column ->
                        sample.isLabel(column) && (rank(column) == 0 || !sample.numbersTheRecords(column, time)))
                .sorted(Comparator.comparing(this::rank))
                .toList();
        Optional<Integer> matching = matching(free, known);
        if (timeCount * 10L > rows.size() * 9L && rows.size() > 1) {
            // Series may follow one another in time, or be stamped a little apart.
            return matching
                    .or(() -> labels.stream()
                            .filter(column -> rank(column) <= ID_NAMES.size() && !sample.isFlag(column))
                            .findFirst())
                    .stream()
                    .toList();
        }
        int distinctRows = countDistinct(labels);
        int maxIds = maxIds(labels, distinctRows);
        Optional<Integer> single = Stream.concat(
                        matching.stream(),
                        labels.stream()
                                .filter(column -> rank(column) == 0
                                        || sample.distinct(column).size() <= maxIds))
                .filter(column -> countDistinct(List.of(column)) >= distinctRows
                        || (isTrusted(column, matching) && sharesFew(column)))
                .findFirst();
        List<Integer> found = single.map(List::of).orElseGet(() -> fewest(labels, distinctRows));
        return countDistinct(found) * 3L > rows.size() * 2L ? found : withNumbers(found, free);
    }

    /**
     * If one label tells the rows apart and has each of its values at nearly every time, one with far more values is no
     * id, whatever its name: an {@code error code}, say.
     */
    private int maxIds(List<Integer> labels, int distinctRows) {
        return labels.stream()
                .filter(column ->
                        timeCount > 2 && (long) sample.distinct(column).size() * timeCount * 9 <= rows.size() * 10L)
                .filter(column -> countDistinct(List.of(column)) >= distinctRows)
                .mapToInt(column -> 2 * sample.distinct(column).size())
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** The column with the most known ids, if they are more than chance would give a column of counts. */
    private Optional<Integer> matching(List<Integer> free, Ids known) {
        if (known.isEmpty()) {
            return Optional.empty();
        }
        return free.stream()
                .limit(50)
                .filter(column -> sample.isLabel(column)
                        || (timeCount < rows.size() && !column.equals(free.get(free.size() - 1))))
                .filter(column -> known.countIn(sample.distinct(column)) * 2
                        > (sample.isLabel(column) ? 0 : sample.distinct(column).size()))
                .max(Comparator.<Integer, Long>comparing(column -> known.countIn(sample.distinct(column)))
                        .thenComparing(column -> -rank(column)));
    }

    private boolean isTrusted(int column, Optional<Integer> matching) {
        return rank(column) < ID_NAMES.size() || matching.equals(Optional.of(column));
    }

    /** A code may be shared by a few rows, such as each state's "unallocated", and still be the id. */
    private boolean sharesFew(int column) {
        Set<List<String>> seen = new HashSet<>();
        Set<String> shared = new HashSet<>();
        for (int i = 0; i < rows.size(); i++) {
            if (!seen.add(List.of(times.get(i), rows.get(i).cell(column)))) {
                shared.add(rows.get(i).cell(column));
            }
        }
        return shared.size() * 3 <= sample.distinct(column).size() && seen.size() * 2 > rows.size();
    }

    /** Drops the labels that add nothing, from the right. */
    private List<Integer> fewest(List<Integer> labels, int distinctRows) {
        List<Integer> kept = new ArrayList<>(labels.stream().limit(30).sorted().toList());
        for (int i = kept.size() - 1; i >= 0; i--) {
            List<Integer> without = new ArrayList<>(kept);
            without.remove(i);
            if (countDistinct(without) >= distinctRows) {
                kept = without;
            }
        }
        return List.copyOf(kept);
    }

    /**
     * If the labels do not tell the rows apart, columns of numbers may be codes. They are added only if they make every
     * row distinct.
     */
    private List<Integer> withNumbers(List<Integer> found, List<Integer> free) {
        List<Integer> numbers = free.stream()
                .filter(column -> sample.kind(column) == CellKind.NUMBER && !found.contains(column))
                .toList();
        List<Integer> tried = new ArrayList<>(found);
        for (int column : numbers.subList(0, Math.max(0, Math.min(3, numbers.size() - 1)))) {
            tried.add(column);
            long ids = rows.stream().map(row -> row.cells(tried)).distinct().count();
            if (countDistinct(tried) == rows.size() && (timeCount == 1 || ids * 3 <= rows.size() * 2L)) {
                return tried.stream().sorted().toList();
            }
        }
        return found;
    }

    /** How many different rows there are, going by the time and these columns. */
    private int countDistinct(List<Integer> columns) {
        return distinctCounts.computeIfAbsent(List.copyOf(columns), unused -> {
            Set<String> seen = new HashSet<>();
            for (int i = 0; i < rows.size(); i++) {
                StringBuilder key = new StringBuilder(times.get(i));
                for (int column : columns) {
                    key.append('\0').append(rows.get(i).cell(column));
                }
                seen.add(key.toString());
            }
            return seen.size();
        });
    }

    private int rank(int column) {
        for (int rank = 0; rank < ID_NAMES.size(); rank++) {
            if (rank == 0 ? sample.isNamed(column, ID_NAMES.get(0)) : sample.says(column, ID_NAMES.get(rank))) {
                return rank;
            }
        }
        return ID_NAMES.size() + (sample.says(column, NAME) ? 0 : 1);
    }
}

package faircast.tables.layout;

import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.cells.StatusWords;
import faircast.tables.cells.TimeColumn;
import faircast.tables.table.CellKind;
import faircast.tables.table.CellRow;
import faircast.tables.table.Header;
import faircast.tables.table.NoRows;
import faircast.tables.table.TableFile;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first rows that the filters keep, from which the layout is worked out. */
public final class RowSample {
    private static final int MAX_ROWS = 20_000;
    private static final int MAX_CELLS = 300_000;
    private static final int MAX_UNREAD = 10;

    /** Words that no place's name ends in, as it may in "station" or "county". */
    private static final String CODE_WORDS = "series|u?id|code|.*fips|geoid|zip|zcta|postcode|cip|unitid";

    /** Names of columns that say which thing a row is about, even when they hold numbers. */
    private static final Pattern CODE = Pattern.compile(
            CODE_WORDS + "|key|"
                    + "station|sensor|detector|site|location|store|shop|item|product|sku|meter|device|county|state|district|dept");

    /** Names that make a column a measure of such things, not a label: {@code station_count}. */
    private static final Pattern MEASURE = Pattern.compile(
            "count|total|sales|value|rate|cases|length|sum|mean|avg|price|sold|flow|speed|reading|temp");

    private static final Pattern FRACTION = Pattern.compile("\\d*[.,]\\d*[1-9]\\d*");
    private static final Pattern ROW_NUMBER = Pattern.compile("0|[1-9]\\d{0,8}");

    private final TableFile source;
    private final List<CellRow> rows = new ArrayList<>();
    private final List<CellKind> kinds;
    private final boolean whole;
    private final Map<Integer, List<String>> cellsRead = new HashMap<>();
    private final Set<Integer> measures = new HashSet<>();
    private final Map<RowTime, List<Optional<LocalDateTime>>> timesRead = new HashMap<>();

    public RowSample(TableFile source, ReadOptions options) {
        this.source = source;
        try (KeptRows keptRows = new KeptRows(source, options)) {
            int maxRows = Math.max(10, Math.min(MAX_ROWS, MAX_CELLS / Math.max(1, header().width())));
            CellRow row = keptRows.next();
            for (; row != null && rows.size() < maxRows; row = keptRows.next()) {
                rows.add(row);
            }
            this.whole = row == null;
            if (rows.isEmpty()) {
                keptRows.reportUnmatched();
                throw NoRows.error(source.name() + ": there are no rows of data");
            }
        }
        this.kinds = columns().map(column -> CellKind.of(cells(column))).toList();
    }

    /** Whatever in the file could be an id: its columns' names and its labels. */
    public Set<String> possibleIds() {
        Set<String> texts = new HashSet<>(header().names());
        columns().filter(this::isLabel).forEach(column -> texts.addAll(cells(column)));
        return texts;
    }

    public TableFile source() {
        return source;
    }

    Header header() {
        return source.header();
    }

    List<CellRow> rows() {
        return rows;
    }

    /** Whether these are all the file's rows. */
    boolean isWhole() {
        return whole;
    }

    Stream<Integer> columns() {
        return IntStream.range(0, header().width()).boxed();
    }

    CellKind kind(int column) {
        return kinds.get(column);
    }

    List<String> cells(int column) {
        return cellsRead.computeIfAbsent(
                column,
                unused -> rows.stream()
                        .map(row -> CellText.read(row.cell(column)))
                        .toList());
    }

    Set<String> distinct(int column) {
        return new HashSet<>(cells(column));
    }

    boolean says(int column, Pattern word) {
        return ColumnNames.says(header().name(column), word);
    }

    boolean isNamed(int column, Pattern name) {
        return name.matcher(ColumnNames.key(header().name(column))).matches();
    }

    /** Whether a column holds words, or numbers that are codes: by its name, or by their leading zeros. */
    boolean isLabel(int column) {
        if (kind(column) != CellKind.NUMBER) {
            return kind(column) == CellKind.WORDS || (kind(column) == CellKind.TIME && isNamedAsCode(column));
        }
        return (isNamedAsCode(column) && !measures.contains(column)) || hasLeadingZeros(column);
    }

    /** Whether a column of numbers is a label only because of its name, such as {@code North Station}. */
    boolean isLabelByNameAlone(int column) {
        return kind(column) == CellKind.NUMBER && isLabel(column) && !hasLeadingZeros(column);
    }

    /** Whether a column's name says in so many words that it holds codes, as {@code station id} does. */
    boolean saysCode(int column) {
        return header().name(column).matches("(?i).*(number|nbr|num|[ _]no\\.?|#)")
                || says(column, Pattern.compile(CODE_WORDS));
    }

    /** Has a column count as a measure from now on, whatever its name. */
    void takeAsMeasure(int column) {
        measures.add(column);
    }

    /** Whether a column says yes or no of each row, or how complete it is, and so names no series and holds no values. */
    boolean isFlag(int column) {
        Set<String> cells = distinct(column);
        boolean isNamed = StatusWords.namesStatus(header().name(column));
        boolean areFlags = cells.stream().allMatch(StatusWords::isFlag);
        if (kind(column) == CellKind.WORDS) {
            return areFlags || (cells.size() <= 5 && (isNamed || cells.stream().anyMatch(StatusWords::saysUnfinished)));
        }
        // One number among blanks is a mark too, such as the height of a chart's shading.
        return isNamed && (areFlags || (cells.size() == 2 && cells.contains("")));
    }

    /** Each row's time, where it can be read without the rest of the file. */
    List<Optional<LocalDateTime>> times(RowTime time) {
        return timesRead.computeIfAbsent(time, this::readTimes);
    }

    private List<Optional<LocalDateTime>> readTimes(RowTime time) {
        List<String> texts = rows.stream().map(time::of).toList();
        TimeColumn reader = new TimeColumn("", source.dialect().timeHints(), texts::stream);
        Map<String, Optional<LocalDateTime>> read = new HashMap<>();
        int failures = 0;
        for (String text : new LinkedHashSet<>(texts)) {
            try {
                // An ambiguous column is looked through again at each failure.
                read.put(
                        text,
                        failures < MAX_UNREAD ? Optional.of(reader.read(text).local()) : Optional.empty());
            } catch (DateTimeException e) {
                failures++;
            }
        }
        return texts.stream()
                .map(text -> read.getOrDefault(text, Optional.empty()))
                .toList();
    }

    /** The positions of the rows in order of time; in the file's order where their times cannot be read. */
    List<Integer> inOrderOf(RowTime time) {
        List<Optional<LocalDateTime>> times = times(time);
        return IntStream.range(0, rows.size())
                .filter(row -> time.couldBeIn(rows.get(row)))
                .boxed()
                .sorted(Comparator.comparing(row -> times.get(row).orElse(LocalDateTime.MAX)))
                .toList();
    }

    private boolean hasLeadingZeros(int column) {
        return rows.stream().anyMatch(row -> isPadded(row.cell(column)));
    }

    /** Whether a label is different on every row, whatever the time, as a case's number is. */
    boolean numbersTheRecords(int column, RowTime time) {
        return rows.size() > 3
                && distinct(column).size() == rows.size()
                && rows.stream().map(time::of).distinct().limit(2).count() > 1;
    }

    /** Whether a column only numbers the rows, as a data frame's index does. */
    boolean isRowNumber(int column) {
        List<String> cells = cells(column);
        if (kind(column) != CellKind.NUMBER || !cells.stream().allMatch(ROW_NUMBER.asMatchPredicate())) {
            return false;
        }
        boolean nameless = header().hasNames() && header().parts(column).isEmpty() && column == 0;
        String name = header().name(column);
        boolean named = name.matches("(?i)unnamed: 0|\\.\\.\\.1|_id|objectid|rowid")
                || (name.matches("(?i)index|row|#|no\\.?|nr\\.?") && counts(cells));
        return (nameless || named) && distinct(column).size() == cells.size();
    }

    /** Whether numbers count, in any order. Those of a price index or of Norway skip more than they do. */
    private static boolean counts(List<String> cells) {
        int[] sorted = cells.stream().mapToInt(Integer::parseInt).sorted().toArray();
        Map<Integer, Long> gaps = IntStream.range(1, sorted.length)
                .mapToObj(at -> sorted[at] - sorted[at - 1])
                .collect(Collectors.groupingBy(gap -> gap, Collectors.counting()));
        return gaps.isEmpty() || Collections.max(gaps.values()) * 4 >= (sorted.length - 1) * 3L;
    }

    /** The last word counts: {@code sensor id} is a code, and {@code sensor 7} is one sensor's readings. */
    private boolean isNamedAsCode(int column) {
        List<String> words =
                ColumnNames.words(header().name(column).replaceFirst("(?i)[ _]?(number|nbr|num|no\\.?|#)$|\\(.*", ""));
        boolean endsAsCode =
                !words.isEmpty() && CODE.matcher(words.get(words.size() - 1)).matches();
        return (endsAsCode || isNamed(column, CODE)) && !says(column, MEASURE) && !hasFractions(column);
    }

    private boolean hasFractions(int column) {
        return !header().name(column).matches("(?i).*(code|cip|id|series).*")
                && distinct(column).stream().anyMatch(FRACTION.asMatchPredicate());
    }

    private static boolean isPadded(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '0' && cell.chars().allMatch(Character::isDigit);
    }
}

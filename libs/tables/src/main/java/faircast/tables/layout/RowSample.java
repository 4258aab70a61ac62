package faircast.tables.layout;

import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.table.CellKind;
import faircast.tables.table.CellRow;
import faircast.tables.table.Header;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first rows that the filters keep, from which the layout is worked out. */
public final class RowSample {
    private static final int MAX_ROWS = 20_000;
    private static final int MAX_CELLS = 300_000;

    /** Names of columns that say which thing a row is about, even when they hold numbers. */
    private static final Pattern CODE = Pattern.compile(
            "series|u?id|code|key|.*fips|geoid|zip|zcta|postcode|cip|unitid|"
                    + "station|sensor|detector|site|location|store|shop|item|product|sku|meter|device|county|state|district|dept");

    /** Names that make a column a measure of such things, not a label: {@code station_count}. */
    private static final Pattern MEASURE = Pattern.compile(
            "count|total|sales|value|rate|cases|length|sum|mean|avg|price|sold|flow|speed|reading|temp");

    private final TableFile source;
    private final List<CellRow> rows = new ArrayList<>();
    private final List<CellKind> kinds;
    private final boolean whole;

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
                throw source.error("there are no rows of data");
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
        return rows.stream().map(row -> CellText.read(row.cell(column))).toList();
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
        return isNamedAsCode(column) || rows.stream().anyMatch(row -> isPadded(row.cell(column)));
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
        if (kind(column) != CellKind.NUMBER || !cells.stream().allMatch(cell -> cell.matches("0|[1-9]\\d{0,8}"))) {
            return false;
        }
        boolean nameless = header().hasNames() && header().parts(column).isEmpty() && column == 0;
        boolean named =
                header().name(column).matches("(?i)unnamed: 0|index|row|#|no\\.?|nr\\.?|\\.\\.\\.1|_id|objectid|rowid");
        return (nameless || named) && distinct(column).size() == cells.size();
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
                && cells(column).stream().anyMatch(cell -> cell.matches("\\d*[.,]\\d*[1-9]\\d*"));
    }

    private static boolean isPadded(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '0' && cell.chars().allMatch(Character::isDigit);
    }
}

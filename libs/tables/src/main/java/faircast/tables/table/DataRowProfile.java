package faircast.tables.table;

import faircast.tables.cells.TimeForms;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a table's rows of data look like, so that a title, a header or a note can be told from them. */
final class DataRowProfile {
    static final int TABLE_OF_TIMES = 3;

    private static final Pattern YEAR = Pattern.compile("(1[89]|2[01])\\d\\d(\\.0)?");
    private static final Pattern NOTE = Pattern.compile(
            "(?i)#( .*|#.*)?|[*†‡©]+ ?\\p{L}.* .*|.*:|(data )?(source|note|footnote|quelle)s?( ?:.*)"
                    + "|(last |data )?(updated|generated|downloaded|exported|retrieved|printed|as of)( on| at| by| from|:| \\d).*");
    private static final int MAX_COLUMNS_LOOKED_AT = 80;

    private final List<CellKind> kinds;
    private final int[] figures;
    private final int[] used;

    private DataRowProfile(List<CellKind> kinds, int[] used) {
        this.kinds = kinds;
        this.used = used;
        this.figures = IntStream.range(0, kinds.size())
                .filter(column -> kinds.get(column).isFigure())
                .toArray();
    }

    /** From the first rows of a file, of which those with the most figures are taken to be data. */
    static DataRowProfile of(List<CellRow> rows) {
        List<CellRow> wide = rows.stream()
                .filter(row -> !isLone(row) && !isMarkedAsNote(row))
                .toList();
        List<CellRow> withFigures =
                wide.stream().filter(DataRowProfile::hasFigure).toList();
        List<CellRow> all = !withFigures.isEmpty() && withFigures.size() * 4 >= wide.size()
                ? withFigures
                : wide.isEmpty() ? rows : wide;
        // The first third may be a preamble.
        List<CellRow> data = all.subList(all.size() == 2 ? 1 : all.size() / 3, all.size());
        int width = data.stream()
                .map(CellRow::extent)
                .sorted(Comparator.naturalOrder())
                .skip(data.size() * 3L / 4)
                .findFirst()
                .orElse(0);
        int looked = Math.min(width, MAX_COLUMNS_LOOKED_AT);
        List<CellKind> kinds = IntStream.range(0, looked)
                .mapToObj(column ->
                        CellKind.of(data.stream().map(row -> row.cell(column)).toList()))
                .toList();
        int[] used = IntStream.range(0, looked)
                .filter(column ->
                        data.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .toArray();
        return new DataRowProfile(kinds, used);
    }

    /**
     * Scores how much some rows look like data to forecast: 0 for no table, 1 without numbers, 2 without times, and
     * otherwise {@link #TABLE_OF_TIMES}.
     */
    static int dataScore(List<CellRow> rows) {
        if (rows.stream().filter(row -> !isLone(row)).count() < 2) {
            return 0;
        }
        DataRowProfile dataRows = of(rows);
        boolean hasYears = IntStream.of(dataRows.figures)
                .anyMatch(column -> rows.stream()
                                        .filter(row ->
                                                YEAR.matcher(row.cell(column)).matches())
                                        .count()
                                * 2
                        > rows.size());
        boolean hasTimes = hasYears
                || dataRows.kinds.contains(CellKind.TIME)
                || rows.stream().limit(30).anyMatch(dataRows::isRowOfTimes);
        return !dataRows.kinds.contains(CellKind.NUMBER) ? 1 : hasTimes ? TABLE_OF_TIMES : 2;
    }

    static boolean isMarkedAsNote(CellRow row) {
        String lead = row.lead();
        return lead.length() > 1 && NOTE.matcher(lead).matches();
    }

    private static boolean isLone(CellRow row) {
        return row.filled().limit(2).count() < 2;
    }

    /** It looks from the right, where the numbers usually are. They are far quicker to recognise than times. */
    private static boolean hasFigure(CellRow row) {
        int[] columns = row.filled().limit(MAX_COLUMNS_LOOKED_AT).toArray();
        for (int index = columns.length - 1; index >= 0; index--) {
            if (CellKind.of(row.cell(columns[index])).isFigure()) {
                return true;
            }
        }
        return false;
    }

    boolean hasFigures() {
        return figures.length > 0;
    }

    /** The columns that hold something, among the first few dozen. */
    IntStream used() {
        return IntStream.of(used);
    }

    /** The share of the columns in use that a row fills. */
    double coverage(CellRow row) {
        return used().filter(column -> !row.cell(column).isEmpty()).count() / Math.max(1.0, used.length);
    }

    /** Whether a row has figures where the data has them, a time included, and so is not a row of names. */
    boolean fits(CellRow row) {
        long fitting = count(row, CellKind.NUMBER) + count(row, CellKind.TIME);
        boolean timed = !kinds.contains(CellKind.TIME)
                || IntStream.of(figures)
                        .anyMatch(column -> kinds.get(column) == CellKind.TIME && TimeForms.isTime(row.cell(column)));
        boolean labelled = kinds.get(used[0]) != CellKind.NUMBER || CellKind.of(row.cell(used[0])) != CellKind.WORDS;
        boolean onlyMissing = count(row, CellKind.WORDS) == 0
                && IntStream.of(figures).anyMatch(column -> !row.cell(column).isEmpty());
        return (fitting > count(row, CellKind.WORDS) || onlyMissing)
                && timed
                && labelled
                && !isLone(row)
                && !isMarkedAsNote(row);
    }

    /** Whether a row has words where the data has figures, as a header does. */
    boolean isRowOfNames(CellRow row) {
        return count(row, CellKind.WORDS) * 2 >= figures.length && coverage(row) > 0.5;
    }

    /** Whether a row has what can only be dates where the data has numbers. */
    boolean hasDatesForNumbers(CellRow row) {
        return IntStream.of(figures)
                        .filter(column -> kinds.get(column) == CellKind.NUMBER && TimeForms.isEvident(row.cell(column)))
                        .count()
                > 1;
    }

    /** Whether a row has dates, or a run of years, where the data has numbers. */
    boolean isRowOfTimes(CellRow row) {
        List<String> cells = IntStream.of(figures)
                .filter(column -> kinds.get(column) == CellKind.NUMBER)
                .mapToObj(row::cell)
                .filter(cell -> CellKind.of(cell).isFigure())
                .distinct()
                .toList();
        if (cells.isEmpty() || cells.stream().anyMatch(TimeForms::isEvident)) {
            return !cells.isEmpty();
        }
        if (!cells.stream().allMatch(cell -> cell.matches("\\d+(\\.0)?") && TimeForms.isTime(cell))) {
            return false;
        }
        long[] numbers = cells.stream()
                .mapToLong(cell -> (long) Double.parseDouble(cell))
                .toArray();
        long close = IntStream.range(1, numbers.length)
                .filter(i -> Math.abs(numbers[i] - numbers[i - 1]) <= (numbers[i] < 9_999 ? 10 : 31))
                .count();
        return close > 0 && close * 4 >= (numbers.length - 1L) * 3;
    }

    /** Whether a row that follows the header is a note or a heading, and not data. It is quick for data. */
    boolean isNote(CellRow row) {
        if (figures.length == 0) {
            return (isLone(row) && used.length > 1 && row.lead().contains(" ")) || isMarkedAsNote(row);
        }
        String lead = row.lead();
        if (Character.isDigit(lead.charAt(0)) && lead.indexOf(' ') < 0) {
            return false;
        }
        for (int column : figures) {
            String cell = row.cell(column);
            if (!cell.isEmpty()
                    && (Character.isDigit(cell.charAt(cell.length() - 1)) || CellKind.of(cell) != CellKind.WORDS)) {
                return (lead.indexOf(':') >= 0 || lead.indexOf(' ') >= 0) && coverage(row) < 1 && isMarkedAsNote(row);
            }
        }
        return isLone(row) || isMarkedAsNote(row) || (count(row, CellKind.WORDS) > 0 && lead.split(" ", -1).length > 4);
    }

    private long count(CellRow row, CellKind kind) {
        return IntStream.of(figures)
                .filter(column -> CellKind.of(row.cell(column)) == kind)
                .count();
    }
}

package faircast.tables.table;

import faircast.core.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the header: the row or two of names just above the first row of data. */
final class HeaderSearch {
    private static final int MAX_LINES_ABOVE = 1_000;

    private final List<CellRow> rows;
    private final DataRowProfile dataRows;

    private HeaderSearch(List<CellRow> rows) {
        this.rows = rows;
        this.dataRows = DataRowProfile.of(rows);
    }

    static Header find(String file, List<CellRow> head, Dialect dialect) {
        List<CellRow> rows = head.stream()
                .filter(row -> !Separator.DECLARED.matcher(row.lead()).matches() && !isRule(row))
                .toList();
        if (rows.isEmpty()) {
            throw new InputException(file + " is empty");
        }
        HeaderSearch search = new HeaderSearch(rows);
        List<CellRow> names =
                dialect.header().map(lines -> search.at(lines, dialect)).orElseGet(search::names);
        if (names.isEmpty()) {
            int first = dialect.header().isPresent() || !search.dataRows.hasFigures()
                    ? 0
                    : search.firstData().orElse(0);
            int width = rows.stream()
                    .skip(first)
                    .mapToInt(row -> row.cells().length)
                    .max()
                    .orElse(0);
            return Header.numbered(file, width, rows.get(first).line(), search.dataRows);
        }
        return Header.named(file, search.overRowNumbers(names), search.dataRows);
    }

    /** A line of dashes under a header, as database shells print it. */
    static boolean isRule(CellRow row) {
        return row.lead().startsWith("---")
                && row.filled().allMatch(column -> row.cell(column).matches("[-+= ]+"));
    }

    private List<CellRow> at(List<Long> lines, Dialect dialect) {
        List<CellRow> found =
                rows.stream().filter(row -> lines.contains(row.line())).toList();
        if (found.size() != lines.size()) {
            throw dialect.settings().invalid(dialect.key("header"), "must name lines of the file that are not empty");
        }
        return found;
    }

    private List<CellRow> names() {
        Optional<Integer> data = dataRows.hasFigures() ? firstData() : Optional.empty();
        if (data.isEmpty()) {
            return List.of(rows.stream()
                    .filter(row -> dataRows.coverage(row) > 0.6 && !DataRowProfile.isMarkedAsNote(row))
                    .findFirst()
                    .orElse(rows.get(0)));
        }
        for (int i = data.get() - 1; i >= 0; i--) {
            CellRow row = rows.get(i);
            boolean isData = dataRows.coverage(row) > 0.5
                    && i > 0
                    && dataRows.isRowOfNames(rows.get(i - 1))
                    && isFlawedData(row);
            if (!isData && couldName(row)) {
                return i > 0 && belongsAbove(rows.get(i - 1), row) ? List.of(rows.get(i - 1), row) : List.of(row);
            }
        }
        return List.of();
    }

    private Optional<Integer> firstData() {
        boolean underNames = false;
        for (int i = 0; i < Math.min(rows.size(), MAX_LINES_ABOVE); i++) {
            CellRow row = rows.get(i);
            boolean ofTimes = !underNames && dataRows.isRowOfTimes(row);
            boolean aboveNames = !underNames
                    && i + 2 < rows.size()
                    && (dataRows.coverage(rows.get(i + 1)) > dataRows.coverage(row)
                            || dataRows.hasDatesForNumbers(rows.get(i + 1)))
                    && (dataRows.isRowOfNames(rows.get(i + 1)) || dataRows.isRowOfTimes(rows.get(i + 1)));
            if (dataRows.fits(row) && !ofTimes && !aboveNames && !isUnnamedCorner(i)) {
                return Optional.of(i);
            }
            underNames |= ofTimes || (dataRows.isRowOfNames(row) && isComplete(row));
        }
        return Optional.empty();
    }

    /** A first row of numeric ids, with nothing above the column of years. */
    private boolean isUnnamedCorner(int index) {
        int corner = dataRows.used().findFirst().orElse(0);
        return index == 0 && rows.get(0).cell(corner).isEmpty();
    }

    /** A first row of data with a mistake in it, or a total: it has figures, under a whole row of names. */
    private boolean isFlawedData(CellRow row) {
        CellRow above = rows.get(rows.indexOf(row) - 1);
        return isComplete(above)
                && !dataRows.isRowOfTimes(row)
                && row.filled().anyMatch(column -> CellKind.of(row.cell(column)).isFigure());
    }

    private boolean couldName(CellRow row) {
        long filled = row.filled().count();
        if (filled == 1) {
            // Only a nameless column of times beside one of values has a header of one cell.
            return dataRows.used().count() <= 2
                    && dataRows.used()
                            .limit(dataRows.used().count() - 1)
                            .allMatch(column -> row.cell(column).isEmpty());
        }
        return dataRows.isRowOfTimes(row)
                || (dataRows.coverage(row) >= 0.5 && !row.lead().endsWith(":"));
    }

    /**
     * A row above the names is part of the header when they are incomplete without it, or when it names every column
     * too.
     */
    private boolean belongsAbove(CellRow upper, CellRow lower) {
        if (upper.line() + 1 != lower.line()
                || DataRowProfile.isMarkedAsNote(upper)
                || upper.filled().count() < 2) {
            return false;
        }
        boolean lacksOnlyCorner =
                dataRows.used().skip(1).allMatch(column -> !lower.cell(column).isEmpty()) && !repeats(lower);
        return !lacksOnlyCorner || isComplete(upper) || (repeats(upper) && dataRows.coverage(upper) > 0.5);
    }

    private boolean isComplete(CellRow row) {
        return dataRows.coverage(row) == 1 && !repeats(row);
    }

    private static boolean repeats(CellRow row) {
        return row.filled().mapToObj(row::cell).distinct().count()
                < row.filled().count();
    }

    /** R writes each row's number without a name for that column, so that the names sit one place too far left. */
    private List<CellRow> overRowNumbers(List<CellRow> names) {
        CellRow last = names.get(names.size() - 1);
        List<CellRow> data =
                rows.stream().filter(row -> row.line() > last.line()).limit(20).toList();
        boolean numbered = data.size() > 1
                && IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).cells().length == last.cells().length + 1
                                && data.get(i).cell(0).equals(Integer.toString(i + 1)));
        if (!numbered || data.stream().allMatch(row -> row.extent() < row.cells().length)) {
            return names;
        }
        List<String> shifted = new ArrayList<>(List.of(last.cells()));
        shifted.add(0, "");
        return List.of(new CellRow(last.line(), shifted.toArray(new String[0]), null));
    }
}

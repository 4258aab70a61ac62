package faircast.tables.table;

import faircast.core.InputException;
import faircast.core.settings.Spelling;
import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's columns. One without a name is named by its number, from 1. */
public final class Header {
    private static final String HEADING = "heading";

    private final String file;
    private final List<List<String>> parts;
    private final List<String> names;
    private final List<CellRow> rows;
    private final long firstDataLine;
    private final @Nullable DataRowProfile dataRows;

    private Header(
            String file,
            List<List<String>> parts,
            List<CellRow> rows,
            long firstDataLine,
            @Nullable DataRowProfile dataRows) {
        this.file = file;
        this.parts = parts;
        this.rows = rows;
        this.firstDataLine = firstDataLine;
        this.dataRows = dataRows;
        // When the upper row names every column, the lower one holds units or longer descriptions.
        boolean upperIsEnough = rows.size() == 2
                && IntStream.range(0, parts.size())
                        .allMatch(column -> parts.get(column).isEmpty()
                                || !rows.get(0).cell(column).isEmpty())
                && rows.get(0).filled().mapToObj(rows.get(0)::cell).distinct().count()
                        == rows.get(0).filled().count();
        this.names = IntStream.range(0, parts.size())
                .mapToObj(column -> parts.get(column).isEmpty()
                        ? Integer.toString(column + 1)
                        : upperIsEnough ? parts.get(column).get(0) : String.join(" ", parts.get(column)))
                .toList();
    }

    static Header ofFields(String file, List<String> fields) {
        List<List<String>> parts = fields.stream()
                .map(field -> field.isEmpty() ? List.<String>of() : List.of(CellText.read(field)))
                .toList();
        return new Header(file, parts, List.of(), 0, null);
    }

    static Header numbered(String file, int width, long firstLine, DataRowProfile dataRows) {
        return new Header(
                file, Stream.generate(List::<String>of).limit(width).toList(), List.of(), firstLine, dataRows);
    }

    /** Of two rows, a name in the upper one reaches across the empty cells to its right, as when they are merged. */
    static Header named(String file, List<CellRow> rows, DataRowProfile dataRows) {
        CellRow upper = rows.get(0);
        CellRow lower = rows.get(rows.size() - 1);
        List<List<String>> parts = new ArrayList<>();
        String above = "";
        for (int column = 0; column < Math.max(upper.cells().length, lower.cells().length); column++) {
            above = upper.cell(column).isEmpty() && !lower.cell(column).isEmpty() ? above : upper.cell(column);
            parts.add(Stream.of(above, lower.cell(column))
                    .map(name -> CellText.read(
                            name.replaceFirst("^# ?(?=\\p{L})", "").replaceAll("\\s*[\\r\\n]\\s*", " ")))
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList());
        }
        return new Header(file, parts, rows, lower.line() + 1, dataRows);
    }

    public List<String> names() {
        return names;
    }

    public String name(int column) {
        return names.get(column);
    }

    public int width() {
        return names.size();
    }

    /** A column's name from each row of the header; none if it has no name. */
    public List<String> parts(int column) {
        return parts.get(column);
    }

    /** Whether any column has a name. */
    public boolean hasNames() {
        return parts.stream().anyMatch(name -> !name.isEmpty());
    }

    /** The column with exactly this name, or else the one that matches without letter case, spaces and punctuation. */
    public Optional<Integer> find(String name) {
        String key = ColumnNames.key(name);
        return only(name, column -> names.get(column).equals(name))
                .or(() -> only(
                        name,
                        column -> !key.isEmpty()
                                && ColumnNames.key(names.get(column)).equals(key)))
                .or(() -> only(name, column -> !key.isEmpty() && aliases(column).anyMatch(key::equals)));
    }

    /** A column that must be there, by its name or else by its number. */
    public int column(String name) {
        return find(name)
                .or(() -> Optional.of(name)
                        .filter(text -> text.matches("[1-9]\\d{0,5}") && Integer.parseInt(text) <= width())
                        .map(text -> Integer.parseInt(text) - 1))
                .orElseThrow(() ->
                        MissingColumn.error(file + " has no column " + CellText.shown(name)
                                + (hasNames()
                                        ? "; did you mean "
                                                + CellText.shown(Spelling.nearest(name, names)
                                                        .orElse("")) + "? It has " + CellText.shown(names, 12)
                                        : "; it has no header, so give the column's number, from 1 to " + width())));
    }

    /** Columns that must be there. A name that is not one column's may be several, with commas between them. */
    public List<Integer> columns(List<String> wanted) {
        return wanted.stream()
                .flatMap(name -> names.contains(name)
                                || (!name.matches("[\\d, ]+") && find(name).isPresent())
                        ? Stream.of(name)
                        : Arrays.stream(name.split(",", -1)).map(String::strip))
                .map(this::column)
                .toList();
    }

    long firstDataLine() {
        return firstDataLine;
    }

    /** Whether a row is the header again, as where files were joined or pages printed. */
    boolean isRepeatedBy(CellRow row) {
        for (CellRow own : rows) {
            if (own.lead().equals(row.lead())
                    && Arrays.equals(own.cells(), 0, own.extent(), row.cells(), 0, row.extent())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a row starts as the header does and goes on with other times, as the header of a second table would. */
    boolean isReplacedBy(CellRow row) {
        return dataRows != null
                && !rows.isEmpty()
                && rows.get(rows.size() - 1).lead().equals(row.lead())
                && dataRows.isRowOfTimes(row);
    }

    /** The same columns, and a last one for the heading that each row stands under. */
    Header withHeading() {
        return new Header(
                file,
                Stream.concat(parts.stream(), Stream.of(List.of(HEADING))).toList(),
                rows,
                firstDataLine,
                dataRows);
    }

    boolean isNote(CellRow row) {
        return dataRows != null && (HeaderSearch.isRule(row) || dataRows.isNote(row));
    }

    /** Each row's part of the name, the last part of a JSON field's, and the name without a unit in brackets. */
    private Stream<String> aliases(int column) {
        String name = names.get(column);
        return Stream.concat(
                        parts.get(column).stream(),
                        Stream.of(name.substring(name.lastIndexOf('.') + 1), name.replaceFirst("[(\\[].*[)\\]]$", "")))
                .filter(alias -> !alias.matches("\\d+"))
                .map(ColumnNames::key);
    }

    private Optional<Integer> only(String name, IntPredicate matches) {
        List<Integer> found =
                IntStream.range(0, width()).filter(matches).boxed().toList();
        if (found.size() > 1) {
            throw new InputException(file + ": columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1)
                    + " are both named " + CellText.shown(name) + "; rename one, or give the column by its number");
        }
        return found.stream().findFirst();
    }
}

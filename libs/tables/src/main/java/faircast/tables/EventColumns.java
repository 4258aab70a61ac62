package faircast.tables;

import faircast.tables.cells.CellText;
import faircast.tables.cells.CellTime;
import faircast.tables.cells.ColumnNames;
import faircast.tables.cells.Numbers;
import faircast.tables.cells.TimeForms;
import faircast.tables.table.CellKind;
import faircast.tables.table.CellRow;
import faircast.tables.table.Header;
import faircast.tables.table.TableFile;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of an events file, found by their names or else by what they hold.
 *
 * @param name absent in a list of days, which is one event
 */
record EventColumns(Optional<Integer> name, int first, Optional<Integer> last) {
    private static final Pattern FIRST = Pattern.compile("first|starts?|begins?|from");
    private static final Pattern LAST = Pattern.compile("last|ends?|to|until|through");
    private static final Pattern NAME = Pattern.compile("(event)?name|event");

    static EventColumns of(TableFile source, List<CellRow> rows) {
        Header header = source.header();
        List<Integer> days = IntStream.range(0, header.width())
                .filter(column -> rows.stream().anyMatch(row -> isDay(row.cell(column))))
                .boxed()
                .toList();
        if (days.isEmpty()) {
            throw source.error("it has no column of days; give each row a name, a first day such as 2024-09-02, and"
                    + " a last day if there is more than one");
        }
        // A column of last days may be empty, or hold nothing but a mistake, which is then reported with its line.
        Optional<Integer> namedLast = IntStream.range(0, header.width())
                .boxed()
                .filter(column -> days.contains(column)
                        ? ColumnNames.says(header.name(column), LAST) && days.size() > 1
                        : LAST.matcher(ColumnNames.key(header.name(column)).replaceFirst("(day|date)$", ""))
                                .matches())
                .findFirst();
        List<Integer> others =
                days.stream().filter(day -> !namedLast.equals(Optional.of(day))).toList();
        Optional<Integer> namedFirst = others.stream()
                .filter(column -> ColumnNames.says(header.name(column), FIRST))
                .findFirst();
        if (days.size() > 2 && (namedFirst.isEmpty() || namedLast.isEmpty())) {
            throw source.error("it has " + days.size() + " columns of days; name two of them first and last");
        }
        int first = namedFirst.orElse(others.get(0));
        Optional<Integer> last =
                namedLast.or(() -> others.stream().filter(day -> day != first).findFirst());
        List<Integer> words = IntStream.range(0, header.width())
                .boxed()
                .filter(column -> !days.contains(column) && !last.equals(Optional.of(column)))
                .toList();
        return new EventColumns(nameAmong(words, source, rows), first, last);
    }

    private static boolean isDay(String cell) {
        return TimeForms.read(cell).values().stream()
                .anyMatch(time -> time.period() == CellTime.Period.DAY || time.period() == CellTime.Period.INSTANT);
    }

    private static Optional<Integer> nameAmong(List<Integer> columns, TableFile source, List<CellRow> rows) {
        Optional<Integer> named = columns.stream()
                .filter(column -> NAME.matcher(ColumnNames.key(source.header().name(column)))
                        .matches())
                .findFirst();
        List<Integer> ofWords = columns.stream()
                .filter(column ->
                        CellKind.of(rows.stream().map(row -> row.cell(column)).toList()) == CellKind.WORDS)
                .toList();
        if (named.isEmpty() && ofWords.size() > 1) {
            throw source.error("the events' names could be in "
                    + CellText.shown(ofWords.stream().map(source.header()::name).toList(), 4)
                    + "; call their column name");
        }
        return named.or(() -> ofWords.stream().findFirst());
    }

    /** The days that a row gives, in order. One cell may hold both. */
    Stream<String> days(CellRow row) {
        return Stream.concat(Stream.of(first), last.stream())
                .map(row::cell)
                .filter(cell -> !Numbers.isMissing(cell))
                .flatMap(cell -> TimeForms.endsOf(cell).stream());
    }

    String describe(Header header) {
        return name.map(column -> "names in " + CellText.shown(header.name(column)) + ", ")
                        .orElse("")
                + "days "
                + last.map(column -> "from " + CellText.shown(header.name(first)) + " to "
                                + CellText.shown(header.name(column)))
                        .orElse("in " + CellText.shown(header.name(first)));
    }
}

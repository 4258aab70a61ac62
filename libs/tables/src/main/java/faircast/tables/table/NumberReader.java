package faircast.tables.table;

import faircast.core.panel.ValueRules;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Numbers;
import faircast.tables.cells.Numbers.Mark;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's numbers, each column with one decimal mark. For {@code 1,234} and {@code 1.234}, which either mark
 * can read, it goes by the rest of the column, then by the rest of the file, and then by the separator.
 */
final class NumberReader {
    /**
     * The search stops after this many rows if it has found a mark, or if the question is a point in a comma-separated
     * file, which is nearly always a decimal point.
     */
    private static final int MAX_ROWS_TO_CHECK = 2_000;

    private final TableFile source;
    private final Optional<Mark> given;
    private final List<String> missing;
    private final @Nullable Mark[] marks;
    private @Nullable Evidence evidence;

    /**
     * The decimal marks of the unambiguous cells, by column and in the whole file, and the columns that have whole
     * numbers under 1,000.
     */
    private record Evidence(Map<Integer, Mark> byColumn, Set<Mark> anywhere, Set<Integer> withSmallWholes) {}

    NumberReader(TableFile source) {
        this.source = source;
        this.given = source.dialect().decimal();
        this.missing = source.dialect().missing();
        this.marks = source.decimalMarks();
    }

    /** NaN for a cell that is missing. */
    double read(CellRow row, int column) {
        String text = textOf(row, column);
        if (text.isEmpty() || missing.contains(text)) {
            return Double.NaN;
        }
        Mark mark = row.isTyped(column) || !hasMark(text) ? Mark.POINT : markFor(row, column);
        double number = Numbers.parse(text, mark);
        if (Math.abs(number) <= ValueRules.LARGEST || (Double.isNaN(number) && Numbers.isMissing(text))) {
            return number;
        }
        if (!Double.isNaN(number)) {
            throw source.error(row.line(), cell(row, column) + " is too large; the limit is 1e30");
        }
        String why = Numbers.isNumber(text)
                ? " with a decimal " + (mark == Mark.POINT ? "point" : "comma") + ", which "
                        + (given.isPresent() ? source.dialect().key("decimal") + " asks for" : "the others have")
                : "; correct it, or if it means no value, "
                        + source.dialect().remedy("missing", CellText.shown(text), "leave the cell empty");
        throw source.error(row.line(), cell(row, column) + " is not a number" + why);
    }

    private static String textOf(CellRow row, int column) {
        return CellText.read(row.cell(column));
    }

    private static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }

    private Mark markFor(CellRow row, int column) {
        Mark mark = marks[column];
        if (mark == null) {
            String text = textOf(row, column);
            if (!Numbers.isNumber(text)) {
                return Mark.POINT;
            }
            mark = given.or(() -> onlyMarkOf(text)).orElseGet(() -> decide(row, column));
            marks[column] = mark;
        }
        return mark;
    }

    private static Optional<Mark> onlyMarkOf(String text) {
        boolean point = !Double.isNaN(Numbers.parse(text, Mark.POINT));
        boolean comma = !Double.isNaN(Numbers.parse(text, Mark.COMMA));
        return point == comma ? Optional.empty() : Optional.of(point ? Mark.POINT : Mark.COMMA);
    }

    private Mark decide(CellRow row, int column) {
        char separator = source.separator().orElse(',');
        boolean hasPoint = row.cell(column).contains(".");
        Evidence seen = evidence == null ? gather(hasPoint && separator == ',') : evidence;
        evidence = seen;
        Mark own = seen.byColumn.get(column);
        if (own != null || seen.anywhere.size() == 1) {
            return own != null ? own : seen.anywhere.iterator().next();
        }
        // In a column that also has 987, 1,234 is more likely a count than a number with exactly three decimals.
        boolean counts = seen.withSmallWholes.contains(column);
        if (hasPoint && (separator == ',' || (separator != ';' && !counts))) {
            return Mark.POINT;
        }
        if (!hasPoint && (separator == ',' || counts)) {
            source.note("commas in numbers were read as thousands separators; if they are decimal commas, "
                    + source.dialect().remedy("decimal", "comma", "write points"));
            return Mark.POINT;
        }
        throw source.error(
                row.line(),
                cell(row, column) + " is ambiguous: its " + (hasPoint ? "point" : "comma")
                        + " could mark decimals or thousands; to say which is the decimal mark, "
                        + source.dialect()
                                .remedy("decimal", "point (or comma)", "save it without thousands separators"));
    }

    private Evidence gather(boolean briefly) {
        Evidence seen = new Evidence(new HashMap<>(), EnumSet.noneOf(Mark.class), new HashSet<>());
        try (Table table = source.open()) {
            for (long count = 0; table.next(); count++) {
                if (count > MAX_ROWS_TO_CHECK && (briefly || !seen.anywhere.isEmpty())) {
                    break;
                }
                for (int column = 0; column < marks.length; column++) {
                    add(table.row(), column, seen);
                }
            }
        }
        return seen;
    }

    private static void add(CellRow row, int column, Evidence seen) {
        String text = textOf(row, column);
        if (row.isTyped(column) || seen.byColumn.containsKey(column)) {
            return;
        }
        if (hasMark(text)) {
            onlyMarkOf(text).ifPresent(mark -> {
                seen.byColumn.put(column, mark);
                seen.anywhere.add(mark);
            });
        } else if (text.length() <= 3 && Numbers.parse(text, Mark.POINT) > 0) {
            seen.withSmallWholes.add(column);
        }
    }

    private String cell(CellRow row, int column) {
        return CellText.shown(row.cell(column)) + " in column "
                + CellText.shown(source.header().name(column));
    }
}

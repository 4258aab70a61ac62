package faircast.tables.cells;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text on its way into and out of a CSV cell that a spreadsheet may open. */
public final class CellText {
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r].*", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?");
    private static final int MAX_SHOWN = 60;

    private CellText() {}

    /** The text as a CSV field: quoted if need be, and behind an apostrophe if a spreadsheet would run it. */
    public static String write(String text) {
        String inert = looksLikeFormula(text) ? "'" + text : text;
        boolean plain = inert.chars().noneMatch(c -> ",;\t\"\n\r".indexOf(c) >= 0);
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    /**
     * Removes the escapes that make a spreadsheet treat a cell as text: the apostrophe that {@link #write} adds, or
     * {@code ="01"}.
     */
    public static String read(String cell) {
        if (cell.startsWith("'")) {
            return looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
        }
        boolean wrapped = cell.startsWith("=\"") && cell.length() > 2 && cell.indexOf('"', 2) == cell.length() - 1;
        return wrapped ? cell.substring(2, cell.length() - 1) : cell;
    }

    /** The text without the spaces around it, including zero-width and no-break spaces. */
    public static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** A count and its noun: "1 row", "3,142 rows", "2 series". */
    public static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 || noun.endsWith("s") ? "" : "s");
    }

    /** The first few of some texts, each as {@link #shown(String)} gives it. */
    public static String shown(Collection<String> texts, int maxCount) {
        String first = texts.stream().limit(maxCount).map(CellText::shown).collect(Collectors.joining(", "));
        return texts.size() > maxCount ? first + " and " + (texts.size() - maxCount) + " more" : first;
    }

    /** The text in quotes, on one line and cut short, for a message. */
    public static String shown(String text) {
        String start = text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
        return '"' + start.replaceAll("\\p{Cntrl}+", " ") + '"';
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || (c >= 0x200B && c <= 0x200F)));
    }

    private static boolean looksLikeFormula(String text) {
        return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
    }

    /** A number with no exponent and no trailing zeros; empty for NaN. */
    public static String plain(double number) {
        return Double.isNaN(number)
                ? ""
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}

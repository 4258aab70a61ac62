package faircast.tables.cells;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people and spreadsheets write them. */
public final class Numbers {
    /** The decimal mark. Whichever it is, the other may separate thousands, and so may a space or an apostrophe. */
    public enum Mark {
        POINT('.', ','),
        COMMA(',', '.');

        private final char decimal;
        private final String form;

        Mark(char decimal, char group) {
            this.decimal = decimal;
            // Groups of two are India's: 12,34,567.
            String grouped =
                    "[1-9]\\d{0,2}(?:([" + group + " '])\\d{3})(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+" + group + "\\d{3}";
            this.form = "(?=.?\\d)(?:\\d*|" + grouped + ")(?:[" + decimal + "]\\d*)?(?:[eE][-+]?\\d{1,3})?";
        }
    }

    private static final int MAX_LENGTH = 400;
    private static final Pattern WITH_POINT = Pattern.compile(Mark.POINT.form);
    private static final Pattern WITH_COMMA = Pattern.compile(Mark.COMMA.form);
    private static final Pattern FORMATTED = Pattern.compile("'?(?<before>[-+(\\p{Sc} ]{0,5})"
            + "(?<digits>[\\d.,](?:[\\d.,' ]*[\\d.,])?(?:[eE][-+]?\\d+)?)"
            + "(?<after>[-)%\\p{Sc} ]{0,5}?)(?: ?[*†‡]+| [bdefpru]{1,3}| ?(?:mph|kph|km/h)| ?[(\\[][per][)\\]])?");
    private static final Pattern SIGNS = Pattern.compile("\\+?\\||-\\||\\|-|\\(\\|\\)");
    private static final Pattern UNITS = Pattern.compile("[%\\p{Sc} ]");
    private static final Pattern ODD_SPACE = Pattern.compile("\\p{Zs}");
    private static final Pattern NO_VALUE = Pattern.compile(
            "[-–—−.…:*†‡?#_/~\\p{Sc} ]+|(?:n? ?[<>≤≥]=?|less than|fewer than) ?[\\d.,]+%?|: [a-z]{1,2}|[(\\[][a-z]{1,2}[)\\]]");
    private static final Set<String> NO_VALUE_WORDS = Set.of(
            ("na|n/a|n.a.|n.a|<na>|(n/a)|nan|-nan|nat|null|(null)|\\n|none|nd|n.d.|n/d|nr|x|s|missing|unknown|suppressed|masked|"
                            + "redacted|withheld|unreliable|no data|not available|not applicable|not reported|(blank)|"
                            + "#n/a|#na|#nv|#div/0!|#value!|#num!|#ref!|#null!|#name?")
                    .split("\\|", -1));
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Numbers() {}

    /** Whether a cell is empty, or says that there is no value or that it is suppressed. */
    public static boolean isMissing(String text) {
        if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
            return text.isEmpty();
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return NO_VALUE_WORDS.contains(lower) || NO_VALUE.matcher(lower).matches();
    }

    /** Whether the text is a number with one mark or the other. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text, Mark.POINT)) || !Double.isNaN(parse(text, Mark.COMMA));
    }

    /** The number, or NaN if the text is not one with this mark. A percentage is its figure: 12% is 12. */
    public static double parse(String text, Mark mark) {
        double quick = plain(text, mark.decimal);
        return Double.isNaN(quick) && !text.isEmpty() && text.length() <= MAX_LENGTH ? formatted(text, mark) : quick;
    }

    /**
     * The fast path, for only digits, a minus and a decimal mark. Up to 15 digits, a single division gives the nearest
     * double.
     */
    private static double plain(String text, char decimal) {
        int start = text.startsWith("-") ? 1 : 0;
        long digits = 0;
        int count = 0;
        int mark = -1;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == decimal && mark < 0) {
                mark = i;
            } else {
                return Double.NaN;
            }
        }
        if (count == 0 || count >= POWERS.length) {
            return count == 0 ? Double.NaN : NumberInput.parseDouble(text.replace(decimal, '.'), true);
        }
        double value = mark < 0 ? (double) digits : digits / POWERS[text.length() - 1 - mark];
        return start == 1 ? 0 - value : value;
    }

    /**
     * The slow path, for a number with thousands separators, an exponent, a currency, an accountant's minus or a
     * footnote's mark.
     */
    private static double formatted(String text, Mark mark) {
        if (Character.isLetter(text.charAt(0))) {
            return Double.NaN;
        }
        String simple = ODD_SPACE.matcher(text).replaceAll(" ");
        Matcher parts =
                FORMATTED.matcher(simple.replace('−', '-').replace('–', '-').replace('’', '\''));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String digits = parts.group("digits");
        String signs = UNITS.matcher(parts.group("before") + "|" + parts.group("after"))
                .replaceAll("");
        Pattern form = mark == Mark.POINT ? WITH_POINT : WITH_COMMA;
        if (!form.matcher(digits).matches() || !SIGNS.matcher(signs).matches()) {
            return Double.NaN;
        }
        StringBuilder bare = new StringBuilder();
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.charAt(i);
            if (c == mark.decimal || ".,' ".indexOf(c) < 0) {
                bare.append(c == mark.decimal ? '.' : c);
            }
        }
        double value = Double.parseDouble(bare.toString());
        return signs.contains("-") || signs.contains("(") ? 0 - value : value;
    }
}

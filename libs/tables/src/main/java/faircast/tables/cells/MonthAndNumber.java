package faircast.tables.cells;

import java.util.Iterator;
import java.util.regex.Pattern;

/**
 * Tells {@code Oct-20}, a month of 2020, from {@code Oct 20}, a day with no year. One cell is ambiguous, so the whole
 * column decides.
 */
final class MonthAndNumber {
    private static final Pattern FORM =
            Pattern.compile("\\p{L}{3,}[-/., ]{0,2}\\d\\d?|\\d\\d?[-/. ]{0,2}\\p{L}{3,}\\.?");
    private static final int MAX_LOOKED_AT = 100_000;

    private MonthAndNumber() {}

    static boolean matches(String text) {
        return FORM.matcher(text).matches() && MonthNames.numberOf(monthOf(text)) > 0;
    }

    /** From one time to the next, months change their name and keep their number; days do the reverse. */
    static boolean areMonths(Iterator<String> texts) {
        int newNames = 0;
        int newNumbers = 0;
        String before = "";
        for (int seen = 0; seen < MAX_LOOKED_AT && texts.hasNext(); seen++) {
            String text = texts.next();
            if (!text.equals(before) && matches(text)) {
                if (text.replaceAll("\\D", "").length() == 1) {
                    return false;
                }
                if (!before.isEmpty() && monthOf(text).equals(monthOf(before))) {
                    newNumbers++;
                } else if (!before.isEmpty()) {
                    newNames++;
                }
                before = text;
            }
        }
        // With one name throughout, they are the same month of each year, as in a yearly census.
        return newNames == 0 || newNames >= newNumbers;
    }

    private static String monthOf(String text) {
        return text.replaceAll("\\P{L}", "");
    }
}

package faircast.tables.cells;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The months' names, whole or cut short, in English and six other European languages. */
final class MonthNames {
    private static final Map<String, Integer> ENGLISH = namesIn(List.of("en"));

    private MonthNames() {}

    /** The month from 1 to 12, or 0 if the word is not one, or could be two. */
    static int numberOf(String word) {
        String key = ColumnNames.key(word);
        Integer english = ENGLISH.get(key);
        return english != null ? english : Others.NAMES.getOrDefault(key, 0);
    }

    private static Map<String, Integer> namesIn(List<String> languages) {
        Map<String, Integer> names = new HashMap<>();
        for (String language : languages) {
            for (Month month : Month.values()) {
                String name = ColumnNames.key(month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)));
                for (int length : new int[] {3, 4, 5, name.length()}) {
                    String start = name.substring(0, Math.min(length, name.length()));
                    names.merge(start, month.getValue(), (one, other) -> one.equals(other) ? one : 0);
                }
            }
        }
        names.putAll(Map.of("mrz", 3, "mrt", 3));
        return names;
    }

    /** Loaded only when a word is not English, because the JDK's locale data is slow to load. */
    private static final class Others {
        static final Map<String, Integer> NAMES = namesIn(List.of("de", "fr", "es", "it", "pt", "nl"));
    }
}

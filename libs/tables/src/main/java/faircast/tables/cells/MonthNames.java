package faircast.tables.cells;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The months' names, whole or cut short, in English and six other European languages. */
final class MonthNames {
    // They are written out because the JDK's locale data is slow to load.
    private static final Map<String, Integer> ENGLISH =
            namesIn(List.of("january february march april may june july august september october november december"));
    private static final Map<String, Integer> OTHERS = namesIn(List.of(
            "januar februar marz april mai juni juli august september oktober november dezember",
            "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
            "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
            "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
            "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
            "januari februari maart april mei juni juli augustus september oktober november december"));

    private MonthNames() {}

    /** The month from 1 to 12, or 0 if the word is not one, or could be two. */
    static int numberOf(String word) {
        String key = ColumnNames.key(word);
        Integer english = ENGLISH.get(key);
        return english != null ? english : OTHERS.getOrDefault(key, 0);
    }

    /** @param languages each one's twelve names, as {@link ColumnNames#key} writes them */
    private static Map<String, Integer> namesIn(List<String> languages) {
        Map<String, Integer> names = new HashMap<>();
        for (String language : languages) {
            String[] months = language.split(" ", -1);
            for (int month = 1; month <= months.length; month++) {
                String name = months[month - 1];
                for (int length : new int[] {3, 4, 5, name.length()}) {
                    String start = name.substring(0, Math.min(length, name.length()));
                    names.merge(start, month, (one, other) -> one.equals(other) ? one : 0);
                }
            }
        }
        names.putAll(Map.of("mrz", 3, "mrt", 3));
        return names;
    }
}

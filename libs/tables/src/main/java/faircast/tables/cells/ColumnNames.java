package faircast.tables.cells;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares the names of columns, ignoring how they are written. */
public final class ColumnNames {
    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}%#]+");
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");

    private ColumnNames() {}

    /** The name without letter case, accents, spaces or punctuation. */
    public static String key(String name) {
        return NOISE.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The words of {@code countyFIPS}, {@code county_fips} or {@code County FIPS}, in lower case. */
    public static List<String> words(String name) {
        return Arrays.stream(WORD_BREAK.split(name, -1))
                .map(ColumnNames::key)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Whether one of the name's words, or the whole name run together, matches. */
    public static boolean says(String name, Pattern word) {
        return word.matcher(key(name)).matches() || words(name).stream().anyMatch(word.asMatchPredicate());
    }
}

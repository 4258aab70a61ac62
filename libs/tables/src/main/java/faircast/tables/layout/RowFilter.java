package faircast.tables.layout;

import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One setting of {@code rows.keep} or {@code rows.drop}. It matches as ids do, and {@code *} stands for any text. */
public final class RowFilter {
    private static final int MAX_REMEMBERED = 100_000;

    private final String key;
    private final String name;
    private final boolean keep;
    private final Map<String, Pattern> patterns = new HashMap<>();
    private final Set<String> unmatched;
    private final Map<String, Boolean> verdicts = new HashMap<>();

    private RowFilter(String section, String name, Settings settings) {
        this.key = section + "." + name;
        this.name = name;
        this.keep = section.endsWith("keep");
        this.unmatched = new LinkedHashSet<>(settings.texts(key));
        for (String value : unmatched) {
            String text = value.contains("*") ? value : Ids.key(value);
            String form =
                    Arrays.stream(text.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
            // Dropping every row is of no use, so a lone asterisk drops the rows that have any mark.
            boolean dropsMarked = !keep && value.equals("*");
            patterns.put(
                    value, Pattern.compile(dropsMarked ? ".+" : form, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
        }
    }

    /** The prefix is what comes before the file's keys in the settings. */
    public static List<RowFilter> allIn(Settings settings, String prefix) {
        return Stream.of(prefix + "rows.keep", prefix + "rows.drop")
                .flatMap(section ->
                        settings.namesUnder(section).stream().map(name -> new RowFilter(section, name, settings)))
                .toList();
    }

    public String key() {
        return key;
    }

    /** The name of the column that it looks at. */
    public String name() {
        return name;
    }

    public boolean keeps(String cell) {
        Boolean verdict = verdicts.get(cell);
        if (verdict == null) {
            String id = Ids.key(CellText.read(cell));
            List<String> matched = patterns.entrySet().stream()
                    .filter(pattern -> pattern.getValue()
                            .matcher(pattern.getKey().contains("*") ? cell : id)
                            .matches())
                    .map(Map.Entry::getKey)
                    .toList();
            matched.forEach(unmatched::remove);
            verdict = matched.isEmpty() != keep;
            if (verdicts.size() < MAX_REMEMBERED) {
                verdicts.put(cell, verdict);
            }
        }
        return verdict;
    }

    /** Which of its values have matched no cell so far, in a phrase for the user; absent if all have, or it has seen none. */
    public Optional<String> unmatched() {
        return unmatched.isEmpty() || verdicts.isEmpty()
                ? Optional.empty()
                : Optional.of(key + " names " + CellText.shown(unmatched, 5) + ", which no row has; rows have "
                        + CellText.shown(verdicts.keySet().stream().sorted().toList(), 8));
    }

    /** Whether it has seen cells, and none of them was one to keep. */
    public boolean keepsNothing() {
        return keep && !verdicts.isEmpty() && unmatched.size() == patterns.size();
    }
}

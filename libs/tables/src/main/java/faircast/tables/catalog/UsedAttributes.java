package faircast.tables.catalog;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Catalog;
import faircast.core.settings.Settings;
import faircast.core.settings.Spelling;
import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.cells.Ids;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The attributes that a panel's settings name.
 *
 * @param keys by attribute, the setting that names it
 * @param numeric those that must be numbers
 */
public record UsedAttributes(Map<String, String> keys, Set<String> numeric) {
    public static UsedAttributes of(Settings settings) {
        Map<String, String> keys = new LinkedHashMap<>();
        Set<String> numeric = new HashSet<>();
        for (String key : keysOf(settings)) {
            List<String> names = settings.texts(key).stream()
                    .filter(name -> !(key.equals("shards") && name.matches("[-+.\\d]+")))
                    .toList();
            names.forEach(name -> keys.putIfAbsent(name, key));
            if (namesNumbers(key, settings)) {
                numeric.addAll(names);
            }
        }
        return new UsedAttributes(keys, numeric);
    }

    private static List<String> keysOf(Settings settings) {
        return Stream.concat(
                        Stream.of("population", "groups.shares", "groups.by", "hierarchy.by", "shards.by", "shards"),
                        settings.namesUnder("groupings").stream()
                                .flatMap(name ->
                                        Stream.of("groupings." + name + ".shares", "groupings." + name + ".by")))
                .toList();
    }

    private static boolean namesNumbers(String key, Settings settings) {
        String section = key.substring(0, key.lastIndexOf('.') + 1);
        return key.equals("population")
                || key.endsWith(".shares")
                || settings.has(section + "cuts")
                || settings.has(section + "bands");
    }

    public List<String> names() {
        return List.copyOf(keys.keySet());
    }

    public boolean has(String name) {
        return keys.containsKey(name);
    }

    public boolean isNumeric(String name) {
        return numeric.contains(name);
    }

    /** A column's name as the settings spell it, if they name it. */
    public String spelling(String column) {
        return has(column)
                ? column
                : keys.keySet().stream()
                        .filter(name -> ColumnNames.key(name).equals(ColumnNames.key(column)))
                        .findFirst()
                        .orElse(column);
    }

    /** Refuses an attribute that no series has, and says how many lack one that others have. */
    public void check(Catalog catalog, List<String> series, Progress progress) {
        keys.forEach((name, key) -> {
            List<String> lacking = series.stream()
                    .filter(id -> catalog.text(id, name).isEmpty())
                    .toList();
            if (lacking.size() == series.size()) {
                throw new InputException(key + " names the attribute " + CellText.shown(name)
                        + ", which no series has; " + remedy(catalog, name));
            }
            if (!lacking.isEmpty() && !key.endsWith(".shares")) {
                progress.note(CellText.shown(name) + " is missing for " + CellText.counted(lacking.size(), "series")
                        + ": " + CellText.shown(lacking, 3));
            }
            if (!isNumeric(name)) {
                Ids.lookalikes(series.stream()
                                .flatMap(id -> catalog.text(id, name).stream())
                                .toList())
                        .ifPresent(pair -> progress.note(CellText.shown(name) + " has both " + pair
                                + ", which are kept apart; if they are one, spell them alike"));
            }
        });
    }

    private static String remedy(Catalog catalog, String name) {
        if (catalog.attributeNames().contains(name)) {
            return "none of the data's ids is in the series file with it (columns.series and series.id say which columns hold them)";
        }
        return Spelling.nearest(name, catalog.attributeNames())
                .map(nearest -> "did you mean " + CellText.shown(nearest) + "?")
                .orElse("give attributes in a series file, or as columns of the data");
    }
}

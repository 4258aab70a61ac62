package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.table.Dialect;
import faircast.tables.table.InputFile;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Chooses one target's rows in a hub's own data, which has all of its targets in one file. */
public final class TargetRows {
    private TargetRows() {}

    /** The {@code rows.keep} settings that the file needs and the user has not given. */
    public static Settings filters(Hub hub, Target target, InputFile file, Settings given, Progress progress) {
        Settings filters = Settings.EMPTY;
        for (Map.Entry<String, String> key : target.keys().entrySet()) {
            String column = key.getKey();
            if (given.has("rows.keep." + column) || given.has("rows.drop." + column)) {
                continue;
            }
            Set<String> known = hub.targets()
                    .flatMap(each -> Optional.ofNullable(each.keys().get(column)).stream())
                    .collect(Collectors.toSet());
            Set<String> found = foundUpTo(
                    key.getValue(), known, TableFile.of(file, new Dialect(given, "file"), Progress.SILENT), column);
            if (found.contains(key.getValue())) {
                progress.note(
                        file.name() + ": kept the rows whose " + column + " is " + CellText.shown(key.getValue()));
                filters = filters.with("rows.keep." + column, key.getValue());
            } else if (!found.isEmpty()) {
                throw new InputException(file.name() + " has no rows of " + CellText.shown(key.getValue())
                        + ", only of the hub's " + CellText.shown(found, 6));
            }
        }
        return filters;
    }

    /** Those of the known values that a column has, until the wanted one is met. */
    private static Set<String> foundUpTo(String wanted, Set<String> known, TableFile file, String name) {
        Set<String> found = new TreeSet<>();
        try (Table table = file.open()) {
            int column = table.find(name);
            while (column >= 0 && !found.contains(wanted) && table.next()) {
                if (known.contains(table.text(column))) {
                    found.add(table.text(column));
                }
            }
        }
        return found;
    }
}

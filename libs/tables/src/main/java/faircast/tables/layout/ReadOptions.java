package faircast.tables.layout;

import faircast.core.settings.Settings;
import faircast.tables.cells.Ids;
import java.util.List;

/**
 * What is known about a file of readings before it is looked at.
 *
 * @param prefix what comes before the file's {@link #KEYS} in the settings; empty for the data files
 * @param known ids from other files
 * @param covariates the covariates that may be columns of this file
 * @param attributes the attributes that the panel uses, which are therefore not values
 * @param subject what the file is known to hold, and so the likely name of its value column; may be empty
 */
public record ReadOptions(
        Settings settings, String prefix, Ids known, List<String> covariates, List<String> attributes, String subject) {
    public static final List<String> KEYS = List.of(
            "columns.time",
            "columns.series",
            "columns.value",
            AsOfColumn.KEY,
            "columns.fill-down",
            "rows.keep.*",
            "rows.drop.*",
            "rows.duplicates");

    /** The full name of one of the {@link #KEYS}. */
    public String key(String name) {
        return prefix + name;
    }

    public List<String> texts(String name) {
        return settings.texts(key(name));
    }

    ReadOptions with(String name, List<String> values) {
        return new ReadOptions(settings.with(key(name), values), prefix, known, covariates, attributes, subject);
    }

    public ReadOptions withKnownIds(Ids ids) {
        return new ReadOptions(settings, prefix, ids, covariates, attributes, subject);
    }
}

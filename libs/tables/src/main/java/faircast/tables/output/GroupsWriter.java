package faircast.tables.output;

import faircast.core.InputException;
import faircast.core.model.Learned;
import faircast.core.panel.Catalog;
import java.io.StringWriter;
import java.util.Map;
import java.util.TreeMap;

/** Writes a series file that has a model's learned groups beside the attributes that the series have already. */
public final class GroupsWriter {
    private static final String COLUMN = "learned-group";

    private GroupsWriter() {}

    public static String csv(String model, Learned learned, Catalog catalog) {
        StringWriter text = new StringWriter();
        write(TableOutput.csv(text), model, learned, catalog);
        return text.toString();
    }

    /** Commits {@code out}. */
    public static void write(TableOutput out, String model, Learned learned, Catalog catalog) {
        if (learned.members().isEmpty()) {
            throw new InputException("the " + model + " model has learned no groups; the fairfor model learns them");
        }
        Map<String, String> groups = new TreeMap<>();
        catalog.series().keySet().forEach(id -> groups.put(id, ""));
        learned.members().forEach(member -> groups.put(member.series(), member.group()));
        SeriesTable series = new SeriesTable(
                catalog,
                catalog.attributeNames().stream()
                        .filter(name -> !name.equals(COLUMN))
                        .toList());
        TableWriter table = out.start(series.columnsAfter(Column.text("series"), Column.text(COLUMN)));
        groups.forEach((id, group) -> series.endRow(table.text(id).text(group), id));
        out.commit();
    }
}

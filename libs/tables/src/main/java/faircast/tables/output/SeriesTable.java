package faircast.tables.output;

import faircast.core.panel.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The attributes in a series file that is being written. */
record SeriesTable(Catalog catalog, List<String> attributes) {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?");

    /** These columns, and then one for each attribute. */
    List<Column> columnsAfter(Column... first) {
        List<Column> columns = new ArrayList<>(List.of(first));
        attributes.forEach(name -> columns.add(holdsNumbers(name) ? Column.number(name) : Column.text(name)));
        return columns;
    }

    void endRow(TableWriter table, String series) {
        attributes.forEach(name -> table.text(catalog.text(series, name).orElse("")));
        table.endRow();
    }

    /** Not codes such as 01, or 1.1 beside 1.10, which would read back as something else. */
    private boolean holdsNumbers(String attribute) {
        List<String> texts = catalog.series().keySet().stream()
                .flatMap(id -> catalog.text(id, attribute).stream())
                .distinct()
                .toList();
        return texts.stream().allMatch(NUMBER.asMatchPredicate())
                && texts.stream().map(Double::valueOf).distinct().count() == texts.size();
    }
}

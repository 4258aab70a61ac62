package faircast.tables.output;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a dataset as the files that a user would have: its readings, series, edges and panel. */
public final class DatasetWriter {
    private DatasetWriter() {}

    public static List<Path> write(Dataset data, Path folder, String name) {
        return write(data, folder, name, TableFormat.CSV);
    }

    /** Returns the files, whose names all start with {@code name}. It replaces none. */
    public static List<Path> write(Dataset data, Path folder, String name, TableFormat format) {
        Catalog catalog = data.catalog();
        String series = format.fileName(name + "-series");
        Settings settings =
                data.panel().settings().with("columns.value", "value").with("series", series);
        Map<String, Consumer<TableOutput>> tables = new LinkedHashMap<>();
        tables.put(format.fileName(name), out -> readings(data, out));
        tables.put(series, out -> series(catalog, out));
        if (catalog.series().keySet().stream()
                .anyMatch(id -> !catalog.neighbours(id).isEmpty())) {
            String edges = format.fileName(name + "-edges");
            tables.put(edges, out -> edges(catalog, out));
            settings = settings.with("edges", edges);
        }
        List<Path> paths = Stream.concat(tables.keySet().stream(), Stream.of(name + ".yaml"))
                .map(folder::resolve)
                .toList();
        paths.stream().filter(Files::exists).findFirst().ifPresent(path -> {
            throw new InputException(path + " is there already; remove it, or choose another folder with --out");
        });
        tables.forEach((file, filler) -> {
            try (TableOutput out = TableOutput.file(folder.resolve(file), List.of())) {
                filler.accept(out);
                out.commit();
            }
        });
        OutputFile.write(folder.resolve(name + ".yaml"), List.of(), PanelWriter.yaml(settings));
        return paths;
    }

    private static void readings(Dataset data, TableOutput out) {
        List<String> covariates = data.panel().covariates();
        List<Column> columns = new ArrayList<>(
                List.of(Column.time("time", data.panel().grid()), Column.text("series"), Column.number("value")));
        covariates.forEach(name -> columns.add(Column.number(name)));
        TableWriter table = out.start(columns);
        for (Frame frame : data.frames()) {
            for (int at = 0; at < frame.series().size(); at++) {
                addReading(table, frame, at, covariates);
            }
        }
    }

    private static void addReading(TableWriter table, Frame frame, int at, List<String> covariates) {
        table.time(frame.step()).text(frame.series().get(at)).text(digits(frame.values()[at]));
        for (String name : covariates) {
            double[] values = frame.covariates().get(name);
            table.text(values == null ? "" : digits(values[at]));
        }
        table.endRow();
    }

    private static String digits(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    private static void series(Catalog catalog, TableOutput out) {
        SeriesTable series = new SeriesTable(catalog, catalog.attributeNames());
        TableWriter table = out.start(series.columnsAfter(Column.text("series")));
        catalog.series().keySet().forEach(id -> series.endRow(table.text(id), id));
    }

    private static void edges(Catalog catalog, TableOutput out) {
        TableWriter table = out.start(List.of(Column.text("series"), Column.text("neighbour")));
        for (String id : catalog.series().keySet()) {
            catalog.neighbours(id).forEach(other -> table.text(id).text(other).endRow());
        }
    }
}

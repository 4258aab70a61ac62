package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.cells.CellText;
import faircast.tables.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One file of forecasts, and the model that it is of unless its rows name another. */
record ForecastFile(Path path, String model) {
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.(csv|tsv|txt|xlsx))?(\\.gz)?$");
    private static final Pattern HUB_NAME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d-(.+)");

    /**
     * The files, with a folder standing for the CSV files under it. A hub's {@code <date>-<model>.csv} files are one
     * model's rounds; any other file is a model of its own.
     */
    static List<ForecastFile> allOf(List<Path> paths, Progress progress) {
        List<Path> files = paths.stream()
                .flatMap(path -> filesOf(path, progress).stream())
                .distinct()
                .toList();
        return files.stream()
                .map(file -> new ForecastFile(file, modelOf(file, files)))
                .toList();
    }

    /** Calls the visitor for each row that is to be scored, while that is the table's current row. */
    void read(ReadContext context, Progress progress, BiConsumer<QuantileRow, Table> visitor) {
        try (Table table = Table.open(path, progress)) {
            ForecastRows layout = layoutOf(table, context);
            BooleanSupplier isKept = context.taskColumns().filterFor(table);
            while (table.next()) {
                (isKept.getAsBoolean() ? layout.read() : context.skip("a value that rows.keep or rows.drop leaves out"))
                        .ifPresent(row -> visitor.accept(row, table));
            }
        }
    }

    private ForecastRows layoutOf(Table table, ReadContext context) {
        if (table.find("output_type") >= 0) {
            return new HubverseRows(table, model, context);
        }
        if (FaircastRows.levelColumns(table).length == 0) {
            throw new InputException(
                    path
                            + " is not a file of quantile forecasts: it has neither columns such as q0.5, nor hubverse's output_type");
        }
        return new FaircastRows(table, model, context);
    }

    private static List<Path> filesOf(Path path, Progress progress) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> found = Files.walk(path)) {
            List<Path> all = found.sorted().toList();
            List<Path> files = ending(all, "csv(\\.gz)?");
            // A hub takes these too, and a model must not lose its rounds unnoticed.
            List<Path> unread = ending(all, "(parquet|arrow)");
            if (!unread.isEmpty()) {
                progress.note("left out " + CellText.counted(unread.size(), "Parquet or Arrow file") + ", such as "
                        + unread.get(0) + "; save them as CSV to have them scored");
            }
            if (files.isEmpty()) {
                throw new InputException("the folder " + path + " holds no CSV file");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot read the folder " + path + ": " + e.getMessage(), e);
        }
    }

    private static List<Path> ending(List<Path> files, String pattern) {
        return files.stream()
                .filter(file -> file.toString().matches("(?i).*\\." + pattern))
                .toList();
    }

    private static String modelOf(Path file, List<Path> all) {
        Matcher round = HUB_NAME.matcher(stemOf(file));
        boolean isAmbiguous = all.stream()
                .anyMatch(other -> !other.equals(file) && stemOf(other).equals(stemOf(file)));
        if (isAmbiguous) {
            return file.toString();
        }
        return round.matches() ? round.group(1) : stemOf(file);
    }

    private static String stemOf(Path file) {
        return ENDING.matcher(String.valueOf(file.getFileName())).replaceFirst("");
    }
}

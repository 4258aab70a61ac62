package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.table.FolderListing;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One file of forecasts, and the model that it is of.
 *
 * @param isInModelsFolder whether it lies in a hub's folder for that model; the rows of any other file may name another
 */
record ForecastFile(Path path, String model, boolean isInModelsFolder) {
    private static final Pattern ENDING =
            Pattern.compile("(?i)(\\.(csv|tsv|txt|xlsx|arrow|((gz|gzip|snappy|zstd)\\.)?parquet))?(\\.gz)?$");
    private static final Pattern HUB_NAME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d-(.+)");

    /**
     * The files, with a folder standing for the tables under it, and a hub for those of its {@code model-output}. Outside
     * a hub, {@code <date>-<model>.csv} files are one model's rounds, and any other file is a model of its own.
     */
    static List<ForecastFile> allOf(List<Path> paths, Progress progress) {
        Map<Path, Optional<String>> folderNames = new LinkedHashMap<>();
        for (Path path : paths) {
            Optional<Path> modelOutput = HubFolder.at(path).map(HubFolder::modelOutput);
            for (Path file : filesOf(modelOutput.orElse(path), progress)) {
                folderNames.putIfAbsent(
                        file,
                        modelOutput
                                .map(folder -> folder.relativize(file))
                                .filter(inside -> inside.getNameCount() > 1)
                                .map(inside -> inside.getName(0).toString()));
            }
        }
        Map<String, Long> stems = folderNames.keySet().stream()
                .collect(Collectors.groupingBy(ForecastFile::stemOf, Collectors.counting()));
        return folderNames.entrySet().stream()
                .map(file -> new ForecastFile(
                        file.getKey(),
                        file.getValue().orElseGet(() -> modelOf(file.getKey(), stems)),
                        file.getValue().isPresent()))
                .toList();
    }

    /** Calls the visitor for each row that is to be scored, while that is the table's current row. */
    void read(ReadContext context, Progress progress, BiConsumer<QuantileRow, Table> visitor) {
        read(context, progress, ForecastRows::read, visitor);
    }

    /** The same, for the rows that hold only a mean. They are read last, since the quantiles settle the target. */
    void readMeans(ReadContext context, BiConsumer<QuantileRow, Table> visitor) {
        read(context, Progress.SILENT, ForecastRows::readMean, visitor);
    }

    private void read(
            ReadContext context,
            Progress progress,
            Function<ForecastRows, Optional<QuantileRow>> reader,
            BiConsumer<QuantileRow, Table> visitor) {
        if (path.toString().endsWith(".arrow")) {
            throw new InputException(path + ": Arrow files cannot be read; save it as Parquet or CSV");
        }
        try (Table table = Table.open(path, progress)) {
            ForecastRows layout = layoutOf(table, context);
            BooleanSupplier isKept = context.taskColumns().filterFor(table);
            int cellsBefore = 0;
            int cells = 0;
            while (table.next()) {
                cellsBefore = cells;
                cells = table.row().cells().length;
                (isKept.getAsBoolean()
                                ? reader.apply(layout)
                                : context.skip("a value that rows.keep or rows.drop leaves out"))
                        .ifPresent(row -> visitor.accept(row, table));
            }
            if (cells < Math.min(cellsBefore, table.header().size())) {
                context.noteCutShort(table.error("the last row has " + cells + " of the "
                        + table.header().size() + " cells, so the file seems to be cut short"));
            }
        }
    }

    private ForecastRows layoutOf(Table table, ReadContext context) {
        if (table.find("output_type") >= 0) {
            return new HubverseRows(table, this, context);
        }
        if (FaircastRows.levelColumns(table).length == 0) {
            throw new InputException(
                    path
                            + " is not a file of quantile forecasts: it has neither columns such as q0.5, nor hubverse's output_type");
        }
        return new FaircastRows(table, model, context);
    }

    /** A name that leads nowhere is a mistake in the command, and not an invalid submission. */
    private static List<Path> filesOf(Path path, Progress progress) {
        if (Files.notExists(path) && !path.toString().equals(TableFile.STANDARD_INPUT)) {
            throw new InputException("cannot read " + path + ": there is no such file");
        }
        return Files.isDirectory(path) ? FolderListing.tablesIn(path, progress) : List.of(path);
    }

    private static String modelOf(Path file, Map<String, Long> stems) {
        String stem = stemOf(file);
        if (stems.getOrDefault(stem, 0L) > 1) {
            return file.toString();
        }
        Matcher round = HUB_NAME.matcher(stem);
        return round.matches() ? round.group(1) : stem;
    }

    private static String stemOf(Path file) {
        return ENDING.matcher(String.valueOf(file.getFileName())).replaceFirst("");
    }
}

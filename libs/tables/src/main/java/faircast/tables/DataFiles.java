package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.tables.layout.AmbiguousLayout;
import faircast.tables.table.InputFile;
import faircast.tables.table.MissingColumn;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The files that hold a panel's data, and the settings to read them by.
 *
 * @param inputs where two give the same series and time, the later counts
 * @param covariates files of covariates by name, besides those that the settings give
 */
public record DataFiles(List<InputFile> inputs, Settings settings, Map<String, Path> covariates) {
    /** Files that are read where they lie. */
    public DataFiles(List<Path> files, Map<String, Path> covariates, Settings settings) {
        this(files.stream().map(InputFile::of).toList(), settings, covariates);
    }

    /** One file and no covariate files. */
    public static DataFiles of(Path file, Settings settings) {
        return new DataFiles(List.of(file), Map.of(), settings);
    }

    /** Where the data files are. */
    public List<Path> files() {
        return inputs.stream().map(InputFile::path).toList();
    }

    /** The data, with a frame for each step, its versions, and the related series that it trains on. */
    public Dataset load(Progress progress) {
        if (settings.has(Training.RELATED_PANEL)) {
            throw settings.invalid(
                    Training.RELATED_PANEL,
                    "names a running panel, which a command on files cannot reach; give that panel's data with --set "
                            + Training.RELATED + "=FILE, and remove the setting with --set "
                            + Training.RELATED_PANEL + "=");
        }
        Dataset own = withUserErrors(() -> loadWhole(List.of(), progress).withVersions(progress));
        return own.withRelated(RelatedFile.read(settings, own.panel().grid(), progress).stream()
                .toList());
    }

    /**
     * The final data alone, without versions or related series.
     *
     * @param expected series that another file names, if any; the id column is the one that holds their ids
     */
    public Dataset load(List<String> expected, Progress progress) {
        return withUserErrors(
                () -> DatasetBuilder.build(loadWhole(expected, progress).readings(), progress));
    }

    private LoadedFiles loadWhole(List<String> expected, Progress progress) {
        LoadedFiles loaded = LoadedFiles.of(inputs, allSettings(), expected, Optional.empty(), progress);
        loaded.warningsForWholePanel().forEach(warning -> progress.note(warning.line("")));
        return loaded;
    }

    /**
     * The data at the interval that it comes at.
     *
     * @param running the panel whose settings these are to replace, if there is one; it keeps its calendar and series
     */
    public Readings readings(Optional<PanelDeclaration> running, Progress progress) {
        return read(running, progress).readings();
    }

    /** The same, with how it was read. */
    public LoadedFiles read(Optional<PanelDeclaration> running, Progress progress) {
        return withUserErrors(() -> readWithWarnings(running.map(PanelDeclaration::withoutAttributes), progress));
    }

    /**
     * The same, for a running panel whose settings these files have been given. It supplies the series' attributes, and
     * the layout of its earlier files. Files that do not fit that are read only if their columns leave no doubt.
     */
    public Readings readingsFor(PanelDeclaration running, Progress progress) {
        return readFor(running, progress).readings();
    }

    /** The same, with how it was read. */
    public LoadedFiles readFor(PanelDeclaration running, Progress progress) {
        List<String> remembered = FileKeys.layoutIn(running.panel().settings()).entries().keySet().stream()
                .filter(key ->
                        settings.texts(key).equals(running.panel().settings().texts(key)))
                .toList();
        if (!remembered.isEmpty()) {
            progress.note("reading with the panel's " + String.join(", ", remembered) + "; --set overrides them");
        }
        try {
            return withUserErrors(() -> readWithWarnings(Optional.of(running), progress));
        } catch (InputException e) {
            // A file that has the panel's own column is meant to be read by it, whatever else is wrong.
            boolean hasItsColumn = settings.has("columns.value") && !(e.getCause() instanceof MissingColumn);
            if (remembered.isEmpty() || hasItsColumn) {
                throw e;
            }
            return readPlain(remembered, running, progress).orElseThrow(() -> e);
        }
    }

    private Optional<LoadedFiles> readPlain(List<String> unfitting, PanelDeclaration running, Progress progress) {
        Settings plain = unfitting.stream().reduce(settings, Settings::without, (one, other) -> other);
        for (String column : List.of("time", "series", "value")) {
            plain = plain.withDefault("columns." + column, column);
        }
        DataFiles plainFiles = new DataFiles(inputs, plain, covariates);
        try {
            LoadedFiles loaded = withUserErrors(() -> plainFiles.readWithWarnings(Optional.of(running), progress));
            progress.note("those do not fit this data, so it was read by its columns time, series and value");
            return Optional.of(loaded);
        } catch (InputException notPlain) {
            return Optional.empty();
        }
    }

    /** The name of the panel that the files are for. */
    public String panelName() {
        return panelName(settings, inputs.get(0).origin());
    }

    /** The same, before the first file has been fetched. */
    public static String panelName(Settings settings, String origin) {
        return settings.text("name").orElseGet(() -> SettingsInference.nameOf(origin));
    }

    /** Every file that is read, so that no result is written over one. */
    public List<Path> paths() {
        Settings all = allSettings();
        Stream<Path> named = all.entries().keySet().stream()
                .filter(FileKeys::isPath)
                .flatMap(key -> FileKeys.path(all, key).stream());
        return Stream.concat(files().stream(), named).toList();
    }

    /** The settings, with the covariates' files among them. */
    public Settings allSettings() {
        Settings all = settings;
        for (Map.Entry<String, Path> covariate : covariates.entrySet()) {
            if (!covariate.getKey().matches("[^.]+")) {
                throw new InputException("a covariate needs a name without dots, as in --covariate mobility=FILE");
            }
            all = all.with(
                    FileKeys.COVARIATES + "." + covariate.getKey(),
                    covariate.getValue().toString());
        }
        return all;
    }

    static <T> T withUserErrors(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (AmbiguousLayout e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    "the data does not fit in " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory; keep fewer rows (rows.keep), take a longer step, or give more with FAIRCAST_JAVA_OPTS=-Xmx8g",
                    e);
        }
    }

    /** A later file for a running panel may hold only a few rows, so what it lacks is no finding. */
    private LoadedFiles readWithWarnings(Optional<PanelDeclaration> running, Progress progress) {
        LoadedFiles loaded = LoadedFiles.of(inputs, allSettings(), List.of(), running, progress);
        (running.isEmpty() && !loaded.first().source().isReadByLine()
                        ? loaded.warningsForWholePanel()
                        : loaded.warnings())
                .forEach(warning -> progress.note(warning.line("")));
        return loaded;
    }
}

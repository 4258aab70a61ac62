package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.layout.AmbiguousLayout;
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
 * @param files where two give the same series and time, the later counts
 * @param covariates files of covariates by name, besides those that the settings give
 */
public record DataFiles(List<Path> files, Map<String, Path> covariates, Settings settings) {
    /** One file and no covariate files. */
    public static DataFiles of(Path file, Settings settings) {
        return new DataFiles(List.of(file), Map.of(), settings);
    }

    /** The data, with a frame for each step. */
    public Dataset load(Progress progress) {
        return load(List.of(), progress);
    }

    /** The data about some series that another file names. Its id column is the one that holds their ids. */
    public Dataset load(List<String> expected, Progress progress) {
        return withUserErrors(
                () -> DatasetBuilder.build(readWithWarnings(expected, Catalog.EMPTY, progress), progress));
    }

    /** The data at the interval that it comes at. */
    public Readings readings(Progress progress) {
        return withUserErrors(() -> readWithWarnings(List.of(), Catalog.EMPTY, progress));
    }

    /**
     * The same, for a running panel whose settings these files have been given. It supplies the series' attributes. Its
     * layout was written for earlier files, so a part of that which names a column that these lack is passed over.
     */
    public Readings readingsFor(PanelDeclaration running, Progress progress) {
        try {
            return withUserErrors(() -> readWithWarnings(List.of(), running.catalog(), progress));
        } catch (InputException e) {
            String key = unfitting(running.panel(), e).orElseThrow(() -> e);
            progress.note("the panel's " + key + " names a column that is not in this data, and is not used");
            return new DataFiles(files, covariates, settings.without(key)).readingsFor(running, progress);
        }
    }

    private Optional<String> unfitting(Panel running, InputException failure) {
        if (!(failure.getCause() instanceof MissingColumn missing)) {
            return Optional.empty();
        }
        return FileKeys.layoutIn(running.settings()).entries().keySet().stream()
                .filter(key -> settings.texts(key).equals(running.settings().texts(key)))
                .filter(key -> key.startsWith("rows.")
                        ? key.endsWith("." + missing.name())
                        : settings.items(key).contains(missing.name())
                                || settings.texts(key).contains(missing.name()))
                .findFirst();
    }

    /** The name of the panel that the files are for. */
    public String panelName() {
        return settings.text("name").orElseGet(() -> SettingsInference.nameOf(files.get(0)));
    }

    /** Every file that is read, so that no result is written over one. */
    public List<Path> paths() {
        Settings all = allSettings();
        Stream<Path> named = all.entries().keySet().stream()
                .filter(FileKeys::isPath)
                .flatMap(key -> FileKeys.path(all, key).stream());
        return Stream.concat(files.stream(), named).toList();
    }

    Settings allSettings() {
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

    private Readings readWithWarnings(List<String> expected, Catalog running, Progress progress) {
        Readings readings = LoadedFiles.of(files, allSettings(), expected, running, progress)
                .readings();
        DataWarnings.of(readings).forEach(warning -> progress.note(warning.line()));
        return readings;
    }
}

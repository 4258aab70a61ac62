package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.tables.layout.AmbiguousLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
        return withUserErrors(() -> DatasetBuilder.build(readWithWarnings(expected, progress), progress));
    }

    /** The data at the interval that it comes at. */
    public Readings readings(Progress progress) {
        return withUserErrors(() -> readWithWarnings(List.of(), progress));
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

    private Readings readWithWarnings(List<String> expected, Progress progress) {
        Readings readings =
                LoadedFiles.of(files, allSettings(), expected, progress).readings();
        DataWarnings.of(readings).forEach(warning -> progress.note(warning.line()));
        return readings;
    }
}

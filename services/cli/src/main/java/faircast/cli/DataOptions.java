package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.kafka.panels.DefinedPanel;
import faircast.tables.DataFiles;
import faircast.tables.Downloads;
import faircast.tables.FileKeys;
import faircast.tables.LoadedFiles;
import faircast.tables.PanelDeclaration;
import faircast.tables.Readings;
import faircast.tables.fetch.Download;
import faircast.tables.fetch.Source;
import faircast.tables.table.Dialect;
import faircast.tables.table.InputFile;
import faircast.tables.table.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a panel's data from files. */
final class DataOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "The data: CSV, xlsx, Parquet or JSON Lines, packed or not; a URL; - for standard input (see docs/files.md).")
    private List<String> files = new ArrayList<>();

    @Mixin
    private PanelOptions panel;

    @Option(names = "--covariate", paramLabel = "NAME=FILE", description = "Another input that changes over time.")
    private Map<String, Path> covariates = new LinkedHashMap<>();

    @Option(names = "--seed", paramLabel = "N", description = "Overrides training.seed.")
    private @Nullable Long seed;

    /** The files, once any URL among them has been fetched. */
    private @Nullable List<InputFile> fetched;

    /** The same options for copies of their files. */
    DataOptions reading(List<InputFile> copies) {
        DataOptions other = new DataOptions();
        other.files = files;
        other.panel = panel;
        other.covariates = covariates;
        other.seed = seed;
        other.fetched = copies;
        return other;
    }

    /** The files and URLs as they were typed, and so perhaps with secrets. */
    List<String> typed() {
        return files;
    }

    boolean isStandardInput() {
        return files.equals(List.of(TableFile.STANDARD_INPUT));
    }

    /** It fetches nothing. */
    String panelName() {
        String first = files.get(0);
        return DataFiles.panelName(
                panel.settings(),
                Source.isUrl(first) ? Source.of(first, System.getenv()).origin() : first);
    }

    /** The data, with a frame for each step. The panel's model is the first of {@link #models}. */
    Dataset load(Progress progress) {
        return checked(filesWith(panel.settings(), progress).load(progress));
    }

    /** The same without its related series, for a command that trains nothing. */
    Dataset loadOwn(Progress progress) {
        return checked(filesWith(panel.settings(), progress).load(List.of(), progress));
    }

    private static Dataset checked(Dataset dataset) {
        KnownSettings.check(dataset.panel());
        return dataset;
    }

    /** The same data at the interval that it comes at, before combining. */
    Readings readings(Optional<DefinedPanel> running, Progress progress) {
        return read(running, progress).readings();
    }

    LoadedFiles read(Optional<DefinedPanel> running, Progress progress) {
        LoadedFiles loaded =
                filesWith(panel.settings(), progress).read(running.map(DataOptions::declarationOf), progress);
        KnownSettings.check(loaded.readings().panel());
        return loaded;
    }

    /** The same for a running panel, whose settings stand in for a panel file. */
    Readings readingsFor(DefinedPanel running, Progress progress) {
        return readFor(running, progress).readings();
    }

    LoadedFiles readFor(DefinedPanel running, Progress progress) {
        Settings settings = panel.overridingRunning(running.panel().settings());
        return filesWith(settings, progress).readFor(declarationOf(running), progress);
    }

    /**
     * The same for files that this command has sent before. The panel may have been changed since, so of the command's
     * settings only those that find and read the files count.
     */
    Readings moreFor(DefinedPanel running, Progress progress) {
        Settings settings = FileKeys.forMoreData(running.panel().settings(), panel.settings());
        return filesWith(panel.overridingLayout(settings), progress).readingsFor(declarationOf(running), progress);
    }

    private static PanelDeclaration declarationOf(DefinedPanel running) {
        return new PanelDeclaration(running.panel(), running.catalog());
    }

    PanelOptions panel() {
        return panel;
    }

    /** The models named by {@code --model}; empty if the panel's own is meant. */
    List<String> models() {
        return panel.models();
    }

    /** Every file that is read, so that no result is written over one. */
    List<Path> inputs() {
        List<Path> inputs = new ArrayList<>(files().paths());
        panel.file().ifPresent(inputs::add);
        return inputs;
    }

    /** The error of {@code --as-reported} on data that has only its final values. */
    static InputException noVersions() {
        return new InputException(
                "--as-reported needs versions of the data, and there are none to replay; give a file with"
                        + " an as_of column (or name that with --set columns.as-of=NAME), or a folder of downloads that have"
                        + " their dates in their names");
    }

    /** For the commands that compare nothing. */
    void requireOneModel() {
        if (models().size() > 1) {
            throw new InputException("give --model one name; only \"faircast backtest\" compares several");
        }
    }

    DataFiles files() {
        return filesWith(panel.settings(), Progress.SILENT);
    }

    private DataFiles filesWith(Settings settings, Progress progress) {
        if (fetched == null) {
            fetched = files.stream()
                    .flatMap(typed -> fetch(typed, settings, progress).stream())
                    .toList();
        }
        // A folder names the panel, and not its oldest download.
        Settings named = isFolder(files.get(0)) ? settings.withDefault("name", panelName()) : settings;
        return new DataFiles(fetched, seed == null ? named : named.with("training.seed", seed.toString()), covariates);
    }

    private static List<InputFile> fetch(String typed, Settings settings, Progress progress) {
        if (Source.isUrl(typed)) {
            return List.of(Download.of(Source.of(typed, System.getenv()), progress));
        }
        return isFolder(typed)
                ? Downloads.in(Source.pathOf(typed), new Dialect(settings, "file"), progress)
                : List.of(InputFile.of(Source.pathOf(typed)));
    }

    private static boolean isFolder(String typed) {
        return !Source.isUrl(typed) && Files.isDirectory(Source.pathOf(typed));
    }
}

package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.kafka.panels.DefinedPanel;
import faircast.tables.DataFiles;
import faircast.tables.PanelDeclaration;
import faircast.tables.Readings;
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
            description = "The data: CSV, xlsx or JSON Lines, packed or not; - for standard input (see docs/files.md).")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private PanelOptions panel;

    @Option(names = "--covariate", paramLabel = "NAME=FILE", description = "Another input that changes over time.")
    private Map<String, Path> covariates = new LinkedHashMap<>();

    @Option(names = "--seed", paramLabel = "N", description = "Overrides training.seed.")
    private @Nullable Long seed;

    /** The data, with a frame for each step. The panel's model is the first of {@link #models}. */
    Dataset load(Progress progress) {
        return checked(files().load(progress));
    }

    /** The same without its related series, for a command that trains nothing. */
    Dataset loadOwn(Progress progress) {
        return checked(files().load(List.of(), progress));
    }

    private static Dataset checked(Dataset dataset) {
        KnownSettings.check(dataset.panel());
        return dataset;
    }

    /** The same data at the interval that it comes at, before combining. */
    Readings readings(Optional<DefinedPanel> running, Progress progress) {
        Readings readings =
                files().readings(running.map(each -> new PanelDeclaration(each.panel(), each.catalog())), progress);
        KnownSettings.check(readings.panel());
        return readings;
    }

    /** The same for a running panel, whose settings stand in for a panel file. */
    Readings readingsFor(DefinedPanel running, Progress progress) {
        Settings settings = panel.overridingRunning(running.panel().settings());
        return filesWith(settings).readingsFor(new PanelDeclaration(running.panel(), running.catalog()), progress);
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

    /** For the commands that compare nothing. */
    void requireOneModel() {
        if (models().size() > 1) {
            throw new InputException("give --model one name; only \"faircast backtest\" compares several");
        }
    }

    DataFiles files() {
        return filesWith(panel.settings());
    }

    private DataFiles filesWith(Settings settings) {
        return new DataFiles(
                files, covariates, seed == null ? settings : settings.with("training.seed", seed.toString()));
    }
}

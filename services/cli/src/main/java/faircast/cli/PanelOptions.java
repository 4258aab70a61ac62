package faircast.cli;

import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.PanelDeclaration;
import faircast.tables.PanelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a panel's settings: its file, and what overrides it. */
final class PanelOptions {
    @Option(names = "--panel", paramLabel = "P.yaml", description = "The panel file (see docs/panel-file.md).")
    private @Nullable Path file;

    @Option(names = "--model", paramLabel = "MODEL", split = ",", description = "Overrides the panel's model.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides one setting, as in values.min=0.")
    private List<String> assignments = new ArrayList<>();

    /** Loads a panel from its settings alone, without data, and checks it. */
    static PanelDeclaration declare(Settings settings, Progress progress) {
        PanelDeclaration declared = PanelDeclaration.read(KnownSettings.requireKnown(settings), progress);
        KnownSettings.check(declared.panel());
        return declared;
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** The models that were named, each once; empty if the panel's own is meant. */
    List<String> models() {
        return models.stream().map(String::strip).distinct().toList();
    }

    /** The file's settings with the overrides. The model is the first that was named. */
    Settings settings() {
        return overriding(inFile());
    }

    Settings inFile() {
        return file == null ? Settings.EMPTY : PanelFile.read(file);
    }

    /** Some settings with the overrides. */
    Settings overriding(Settings original) {
        return KnownSettings.requireKnown(overridingRunning(original));
    }

    /** The same for a running panel's, which may have the keys of models that this program does not know. */
    Settings overridingRunning(Settings running) {
        Settings settings = running.assignAll(assignments.toArray(String[]::new));
        return models.isEmpty() ? settings : settings.with("model", models().get(0));
    }
}

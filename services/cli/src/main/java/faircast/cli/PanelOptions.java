package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.tables.FileKeys;
import faircast.tables.PanelDeclaration;
import faircast.tables.PanelFile;
import faircast.tables.RelatedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    private Settings fromCommand = Settings.EMPTY;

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
        return withAll(overriding(inFile()), fromCommand);
    }

    /** Adds settings that follow from a command's other options. */
    void override(Settings more) {
        fromCommand = withAll(fromCommand, more);
    }

    private static Settings withAll(Settings settings, Settings more) {
        Map<String, List<String>> entries = new HashMap<>(settings.entries());
        entries.putAll(more.entries());
        return Settings.of(entries);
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
        // The path has two keys, and the one that is overridden may be the other.
        Optional<Path> related = RelatedFile.pathIn(assigned());
        if (related.isPresent()) {
            settings = settings.with(Training.RELATED, related.get().toString());
        }
        return models.isEmpty() ? settings : settings.with("model", models().get(0));
    }

    /** Some settings with only those overrides that say how the data files are read. */
    Settings overridingLayout(Settings settings) {
        return settings.assignAll(assignments.stream()
                .filter(assignment -> FileKeys.isLayout(assignment.split("=", 2)[0].strip()))
                .toArray(String[]::new));
    }

    /**
     * The related series for a change to a running panel, if the change gives their file. The panel itself has only
     * the name of a file that was read earlier, perhaps on another machine.
     */
    Optional<Dataset> relatedForRunning(Panel running, Progress progress) {
        Settings settings = overridingRunning(running.settings());
        if (RelatedFile.pathIn(assigned()).isPresent()) {
            return RelatedFile.read(settings, running.grid(), progress);
        }
        boolean isReadOtherwise = new SettingsChange(running.settings(), settings)
                .keys()
                .anyMatch(key -> key.startsWith(Training.RELATED + "."));
        if (isReadOtherwise && settings.has(Training.RELATED)) {
            throw new InputException("to change how the related file is read, give the file too, with --set "
                    + Training.RELATED + "=FILE");
        }
        return Optional.empty();
    }

    private Settings assigned() {
        return Settings.of(assignments.toArray(String[]::new));
    }
}

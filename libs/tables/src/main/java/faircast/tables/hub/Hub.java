package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.panel.Levels;
import faircast.tables.cells.CellText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A forecast hub's rules: its {@code tasks.json}, and the {@code admin.json} beside it if there is one. */
public final class Hub {
    private static final String TASKS = "tasks.json";

    private final Path file;
    private final List<HubRound> rounds;
    private final HubTypes types;
    private final List<String> fileFormats;
    private final String outputFolder;

    private Hub(Path file) {
        Json tasks = Json.read(file);
        this.file = file;
        this.rounds = TasksFile.rounds(tasks);
        this.types = new HubTypes(tasks);
        Optional<Json> admin = Optional.of(file.resolveSibling("admin.json"))
                .filter(Files::isRegularFile)
                .map(Json::read);
        this.fileFormats = admin.stream()
                .flatMap(json -> json.at("file_format").items().stream())
                .map(Json::cell)
                .toList();
        this.outputFolder = admin.map(json -> json.at("model_output_dir"))
                .filter(Json::isPresent)
                .map(Hub::folderIn)
                .orElse("model-output");
    }

    /** From a {@code tasks.json}, a hub's folder, or its {@code hub-config}. */
    public static Hub read(Path path) {
        if (!Files.isDirectory(path)) {
            return new Hub(path);
        }
        return new Hub(Stream.of(path.resolve("hub-config").resolve(TASKS), path.resolve(TASKS))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new InputException(path + " is not a hub's folder: it has no hub-config/" + TASKS)));
    }

    /** Its {@code tasks.json}. */
    public Path file() {
        return file;
    }

    /** The target of this name, or else the only one that can be forecast. */
    public Target target(Optional<String> name) {
        List<Target> possible =
                tasks().flatMap(task -> task.forecastable().stream()).toList();
        List<String> ids = possible.stream().map(Target::id).distinct().toList();
        if (ids.isEmpty()) {
            throw error("no target takes quantiles by horizon, and Faircast makes no other forecasts");
        }
        if (name.isEmpty() && ids.size() == 1) {
            return possible.get(0);
        }
        String choose = "give --target one of " + CellText.shown(ids, 20);
        if (name.isEmpty()) {
            throw error("the hub has several targets; " + choose);
        }
        return possible.stream()
                .filter(target -> target.isNamed(name.get()))
                .findFirst()
                .orElseThrow(() -> error(
                        targets().anyMatch(target -> target.isNamed(name.get()))
                                ? "the target " + CellText.shown(name.get()) + " takes no quantiles by horizon; "
                                        + choose
                                : "the hub has no target " + CellText.shown(name.get()) + "; " + choose));
    }

    /**
     * The targets that take quantiles, in the hub's order, with the levels that every round requires of each. It reads
     * nothing else of the file, so it takes rules that no submission could be made by.
     */
    public static Map<String, Set<Double>> requiredLevelsIn(Path tasksFile) {
        Map<String, Set<Double>> byTarget = new LinkedHashMap<>();
        Json.read(tasksFile).at("rounds").items().stream()
                .flatMap(round -> round.at("model_tasks").items().stream())
                .filter(task -> task.at("output_type").at(ModelTask.QUANTILE).isPresent())
                .forEach(task -> {
                    List<Double> levels = task
                            .at("output_type")
                            .at(ModelTask.QUANTILE)
                            .at("output_type_id")
                            .at("required")
                            .items()
                            .stream()
                            .map(level -> Levels.tidy(level.number(0)))
                            .toList();
                    Stream.of("required", "optional")
                            .flatMap(kind -> task.at("task_ids").at("target").at(kind).items().stream())
                            .forEach(target -> byTarget.computeIfAbsent(target.cell(), unused -> new TreeSet<>(levels))
                                    .retainAll(levels));
                });
        return byTarget;
    }

    Stream<Target> targets() {
        return tasks().flatMap(task -> task.targets().stream());
    }

    List<HubRound> rounds() {
        return rounds;
    }

    HubTypes types() {
        return types;
    }

    /** Empty if the hub does not say. */
    List<String> fileFormats(HubRound round) {
        return round.fileFormats().isEmpty() ? fileFormats : round.fileFormats();
    }

    String outputFolder() {
        return outputFolder;
    }

    InputException error(String cause) {
        return new InputException(file + ": " + cause);
    }

    private Stream<ModelTask> tasks() {
        return rounds.stream().flatMap(round -> round.tasks().stream());
    }

    /** The file is somebody else's, and must not send a submission outside the folder that the user named. */
    private static String folderIn(Json setting) {
        if (!setting.cell().matches("(\\./)?(\\w[\\w.-]*+/?)++")) {
            throw setting.mustBe("a folder inside the hub");
        }
        return setting.cell();
    }
}

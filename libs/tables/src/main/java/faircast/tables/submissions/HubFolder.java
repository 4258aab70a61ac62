package faircast.tables.submissions;

import faircast.core.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A forecast hub's folder, as the hubverse lays it out. */
public record HubFolder(Path folder) {
    private static final String MODEL_OUTPUT = "model-output";

    /** The first hub among some paths. A path stands for a hub if it is its folder, or its {@code model-output}. */
    public static Optional<HubFolder> among(List<Path> paths) {
        return paths.stream().flatMap(path -> at(path).stream()).findFirst();
    }

    static Optional<HubFolder> at(Path path) {
        if (Files.isDirectory(path.resolve(MODEL_OUTPUT))) {
            return Optional.of(new HubFolder(path));
        }
        return path.endsWith(MODEL_OUTPUT) && Files.isDirectory(path)
                ? Optional.of(new HubFolder(path.resolveSibling("")))
                : Optional.empty();
    }

    /** The file or the partitioned folder that has the outcomes. The oracle's come first, as a hub scores by those. */
    public Path truth() {
        Path data = folder.resolve("target-data");
        Optional<Path> standard = Stream.of("oracle-output", "time-series")
                .flatMap(name -> Stream.of(".parquet", ".csv", ".csv.gz", "").map(ending -> name + ending))
                .map(data::resolve)
                .filter(Files::exists)
                .findFirst();
        return standard.orElseThrow(() -> new InputException("the hub has no " + data.resolve("oracle-output")
                + " or time-series; name the file of outcomes with --truth"));
    }

    /** The folder's own name, also where it was given as {@code .}. */
    public String name() {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }

    Path modelOutput() {
        return folder.resolve(MODEL_OUTPUT);
    }

    Path tasks() {
        return folder.resolve("hub-config").resolve("tasks.json");
    }
}

package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Scratch;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.embedded.EmbeddedCluster;
import faircast.kafka.cluster.Connection;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the table of docs/performance.md. */
@Command(
        name = "benchmarks/run speed.Speed",
        mixinStandardHelpOptions = true,
        description = "Measures Faircast's speed.")
public final class Speed implements Runnable {
    private static final int TRAINING_STEPS = 2_880;

    @Parameters(index = "0", description = "The folder that holds traffic/ and hubs/.")
    private Path data;

    @Parameters(
            index = "1..*",
            description = "Which of ${COMPLETION-CANDIDATES} to measure; by default, all but LARGE, which needs 14 GB.")
    private List<Part> parts = List.copyOf(EnumSet.complementOf(EnumSet.of(Part.LARGE)));

    @Option(
            names = "--released",
            paramLabel = "FILE",
            description = "The launcher of release 1.0, with which the part command compares.")
    private @Nullable Path released;

    private @Nullable TrainedPanel traffic;

    private enum Part {
        STREAM,
        SOURCE,
        ENGINE,
        SCALING,
        MANY,
        RESTART,
        COMMAND,
        IDLE,
        LARGE
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Speed())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public void run() {
        System.out.println(Row.HEADER);
        parts.forEach(part -> measure(part).forEach(System.out::println));
    }

    /** Training it is slow, so that waits for a part that needs it. */
    private TrainedPanel traffic() {
        if (traffic == null) {
            Path folder = data.resolve("traffic");
            Dataset speeds = DataFiles.of(folder.resolve("speeds.csv.gz"), PanelFile.read(folder.resolve("panel.yaml")))
                    .load(Progress.SILENT);
            traffic = TrainedPanel.on(speeds, TRAINING_STEPS);
        }
        return traffic;
    }

    private List<Row> commands() {
        if (released == null) {
            System.err.println("The part command is left out: it needs --released, with the launcher of release 1.0.");
            return List.of();
        }
        return CommandSpeed.rows(data, released);
    }

    private List<Row> measure(Part part) {
        return switch (part) {
            case STREAM -> withBroker((connection, state) -> new StreamSpeed(traffic(), connection, state).rows());
            case SOURCE ->
                withBroker((connection, state) -> new SourceSpeed(traffic(), TRAINING_STEPS, connection, state).rows());
            case ENGINE -> EngineSpeed.againstRandomCutForest(traffic());
            case SCALING ->
                Stream.concat(
                                EngineSpeed.atTenTimesTheSize().stream(),
                                EngineSpeed.heapPerKeptValue(traffic()).stream())
                        .toList();
            case MANY -> withBroker(ProcessSpeed::manySeries);
            case RESTART -> withBroker((connection, state) -> ProcessSpeed.restart(traffic(), connection, state));
            case COMMAND -> commands();
            case IDLE -> IdleCost.rows();
            case LARGE -> withBroker(LargePanelSpeed::rows);
        };
    }

    /** Each part has a new broker, so that none pays for compacting what another wrote. */
    private static List<Row> withBroker(BiFunction<Connection, Path, List<Row>> measure) {
        try (Scratch scratch = Scratch.create();
                EmbeddedCluster cluster = EmbeddedCluster.start(scratch.path().resolve("cluster"))) {
            return measure.apply(Connection.to(cluster.bootstrap(), cluster.registry()), scratch.path());
        }
    }
}

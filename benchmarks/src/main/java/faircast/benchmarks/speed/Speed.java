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
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints the table of docs/performance.md. */
@Command(
        name = "benchmarks/run speed.Speed",
        mixinStandardHelpOptions = true,
        description = "Measures Faircast's speed.")
public final class Speed implements Runnable {
    private static final int TRAINING_STEPS = 2_880;

    @Parameters(index = "0", description = "The folder that holds traffic/speeds.csv.gz and traffic/panel.yaml.")
    private Path data;

    @Parameters(
            index = "1..*",
            description = "Which of ${COMPLETION-CANDIDATES} to measure; by default, all but LARGE, which needs 14 GB.")
    private List<Part> parts = List.copyOf(EnumSet.complementOf(EnumSet.of(Part.LARGE)));

    private enum Part {
        STREAM,
        SOURCE,
        ENGINE,
        SCALING,
        MANY,
        RESTART,
        LARGE
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Speed())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public void run() {
        Path folder = data.resolve("traffic");
        Dataset speeds = DataFiles.of(folder.resolve("speeds.csv.gz"), PanelFile.read(folder.resolve("panel.yaml")))
                .load(Progress.SILENT);
        TrainedPanel traffic = TrainedPanel.on(speeds, TRAINING_STEPS);
        System.out.println(Row.HEADER);
        parts.forEach(part -> measure(part, traffic).forEach(System.out::println));
    }

    private static List<Row> measure(Part part, TrainedPanel traffic) {
        return switch (part) {
            case STREAM -> withBroker((connection, state) -> new StreamSpeed(traffic, connection, state).rows());
            case SOURCE ->
                withBroker((connection, state) -> new SourceSpeed(traffic, TRAINING_STEPS, connection, state).rows());
            case ENGINE -> EngineSpeed.againstRandomCutForest(traffic);
            case SCALING ->
                Stream.concat(EngineSpeed.atTenTimesTheSize().stream(), EngineSpeed.heapPerKeptValue(traffic).stream())
                        .toList();
            case MANY -> withBroker(ProcessSpeed::manySeries);
            case LARGE -> withBroker(LargePanelSpeed::rows);
            case RESTART -> withBroker((connection, state) -> ProcessSpeed.restart(traffic, connection, state));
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

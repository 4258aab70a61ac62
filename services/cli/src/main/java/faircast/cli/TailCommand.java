package faircast.cli;

import faircast.core.InputException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.feed.Tail;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tail",
        description = "Prints a topic's records as they come, one JSON object a line.",
        footer = {"%nExample:", "  faircast tail forecasts --panel cases --from-start --until-idle 5"})
final class TailCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TOPIC", description = "forecasts, nowcasts, fairness, alerts or rejects.")
    private Output output;

    @Option(names = "--panel", paramLabel = "NAME", description = "Only this panel's records.")
    private @Nullable String panel;

    @Option(names = "--from-start", description = "Begins with the oldest record that is kept, not with the next.")
    private boolean fromStart;

    @Option(names = "--until-idle", paramLabel = "SECONDS", description = "Ends once nothing has come for this long.")
    private @Nullable Double idleSeconds;

    @Mixin
    private ClusterOptions clusterOptions;

    /** The topics that are for people to read. */
    private enum Output {
        FORECASTS,
        NOWCASTS,
        FAIRNESS,
        ALERTS,
        REJECTS
    }

    @Override
    public void run() {
        if (idleSeconds != null && !(idleSeconds >= 0 && idleSeconds < 1e9)) {
            throw new InputException("--until-idle is " + idleSeconds + "; it must be 0 or more seconds");
        }
        Optional<Duration> idle =
                Optional.ofNullable(idleSeconds).map(seconds -> Duration.ofMillis((long) (seconds * 1_000)));
        try (Cluster cluster = clusterOptions.connect();
                Panels panels = Panels.follow(cluster)) {
            if (panel != null && output != Output.REJECTS && panels.find(panel).isEmpty()) {
                spec.commandLine().getErr().println("there is no panel \"" + panel + "\" yet");
            }
            new Tail(
                            cluster,
                            panels,
                            Optional.ofNullable(panel),
                            spec.commandLine().getOut())
                    .follow(Topic.valueOf(output.name()), fromStart ? Tail.From.START : Tail.From.NOW, idle);
        }
    }
}

package faircast.cli;

import faircast.core.InputException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.progress.PanelWaits;
import faircast.kafka.progress.ProgressView;
import faircast.kafka.progress.RegistryWait;
import faircast.kafka.progress.Unread;
import faircast.kafka.progress.UnreadProbe;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.wire.Topic;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "status",
        description = "Says how far each panel has come, and what it is waiting for.",
        footer = {"%nExample:", "  faircast status cases"})
final class StatusCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PanelName name;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public void run() {
        try (Cluster cluster = connect();
                Panels panels = Panels.follow(cluster);
                UnreadProbe probe = new UnreadProbe(cluster, panels)) {
            List<DefinedPanel> chosen =
                    name.given().map(one -> List.of(panels.require(one))).orElseGet(panels::all);
            Unread unread = probe.look();
            ProgressView progress = new ProgressView(cluster);
            Follower.start(cluster, progress, Topic.PROGRESS).close();
            StatusLines lines = new StatusLines(ZonedDateTime.now(ZoneId.systemDefault()));
            PrintWriter out = spec.commandLine().getOut();
            lines.ofInput(unread, progress).forEach(out::println);
            if (chosen.isEmpty()) {
                out.println("there are no panels; \"faircast send\" or \"faircast panel apply\" makes one");
            }
            for (DefinedPanel defined : chosen) {
                lines.ofPanel(defined, PanelWaits.of(defined, progress, unread)).forEach(out::println);
                panels.problem(defined.id().name())
                        .ifPresent(problem -> out.println("  its newest definition is not in effect: " + problem));
            }
        }
    }

    /** Without the registry it can say no more than how much waits for it. */
    private Cluster connect() {
        try {
            return clusterOptions.connect();
        } catch (InputException e) {
            if (e.getCause() instanceof RegistryUnavailableException) {
                RegistryWait.count(clusterOptions.connection())
                        .map(StatusLines::ofRegistryWait)
                        .ifPresent(spec.commandLine().getOut()::println);
                spec.commandLine().getOut().flush();
            }
            throw e;
        }
    }
}

package faircast.cli;

import faircast.Reject;
import faircast.core.InputException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.feed.Rejects;
import faircast.kafka.wire.RejectReason;
import faircast.tables.output.Columns;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "rejects",
        description = "Counts the observations that could not be used, and sends them again.",
        footer = {"%nExample:", "  faircast rejects resend --panel cases --reason unknown-panel"})
final class RejectsCommand {
    @Spec
    private CommandSpec spec;

    /** The options that pick some of the rejects. */
    static final class Choice {
        @Option(names = "--panel", paramLabel = "NAME", description = "Only those that name this panel.")
        private @Nullable String panel;

        @Option(names = "--reason", paramLabel = "CODE", description = "Only those with this reason.")
        private @Nullable String reason;

        Predicate<Reject> predicate() {
            List<String> codes =
                    Stream.of(RejectReason.values()).map(RejectReason::code).toList();
            if (reason != null && !codes.contains(reason)) {
                throw new InputException(
                        "--reason is \"" + reason + "\"; it must be one of " + String.join(", ", codes));
            }
            return reject -> (panel == null || panel.equals(reject.getPanel()))
                    && (reason == null || reason.equals(reject.getReason()));
        }
    }

    @Command(
            description = "Counts the rejects that have not been sent again, by panel and reason.",
            footer = {"%nExample:", "  faircast rejects list"})
    void list(@Mixin Choice choice, @Mixin ClusterOptions options) {
        Predicate<Reject> chosen = choice.predicate();
        try (Cluster cluster = options.connect()) {
            SortedMap<String, List<Reject>> kinds = new Rejects(cluster)
                    .waiting(chosen).stream()
                            .collect(Collectors.groupingBy(
                                    reject -> panelOf(reject) + " " + reject.getReason(),
                                    TreeMap::new,
                                    Collectors.toList()));
            Columns table = new Columns("PANEL", "REASON", "COUNT", "NEWEST");
            for (List<Reject> alike : kinds.values()) {
                Reject newest = alike.get(alike.size() - 1);
                table.add(panelOf(newest), newest.getReason(), alike.size(), newest.getMessage());
            }
            table.print(spec.commandLine().getOut());
        }
    }

    @Command(
            description = "Sends rejects again, once their cause is mended. Each goes once.",
            footer = {"%nExample:", "  faircast rejects resend --panel cases --reason unknown-panel"})
    void resend(@Mixin Choice choice, @Mixin ClusterOptions options) {
        Predicate<Reject> chosen = choice.predicate();
        try (Cluster cluster = options.connect()) {
            Rejects rejects = new Rejects(cluster);
            spec.commandLine().getOut().println("sent again: " + rejects.resend(chosen));
            List<Reject> left = rejects.waiting(chosen.and(reject -> reject.getSource() != null));
            if (!left.isEmpty()) {
                spec.commandLine()
                        .getErr()
                        .println(left.size() + " of sources' records still cannot be used; the newest: "
                                + left.get(left.size() - 1).getMessage());
            }
        }
    }

    private static String panelOf(Reject reject) {
        return Objects.requireNonNullElse(reject.getPanel(), "-");
    }
}

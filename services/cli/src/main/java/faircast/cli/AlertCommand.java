package faircast.cli;

import faircast.console.live.AlertEvent;
import faircast.console.live.Alerts;
import faircast.core.InputException;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.triage.Mute;
import faircast.kafka.wire.PanelId;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "alert",
        description = "Lists the alerts that are firing, and acknowledges or mutes them.",
        footer = {"%nExample:", "  faircast alert mute roads --series 716939 --for 2h --reason 'road works'"})
final class AlertCommand {
    @Spec
    private CommandSpec spec;

    /** Who is acting. */
    static final class Author {
        @Option(names = "--by", paramLabel = "NAME", description = "Who you are. Default: your user name.")
        private String name = System.getProperty("user.name", "");
    }

    /** The options of a mute. */
    static final class Muting {
        @Option(names = "--series", paramLabel = "ID", description = "Only this series' alerts.")
        private @Nullable String series;

        @Option(names = "--group", paramLabel = "NAME", description = "Only this group's, and its series'.")
        private @Nullable String group;

        @Option(names = "--kind", paramLabel = "KIND", description = "Only this kind of alert.")
        private @Nullable String kind;

        @Option(names = "--for", paramLabel = "LENGTH", required = true, description = "Such as 30m, 2h, 1d or 1w.")
        private String length = "";

        @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why, for the others.")
        private String reason = "";

        Mute.Scope scope() {
            return new Mute.Scope(Optional.ofNullable(series), Optional.ofNullable(group), Optional.ofNullable(kind));
        }
    }

    @Command(
            description = "Lists the alerts that are firing, most urgent first, and then the mutes.",
            footer = {"%nExample:", "  faircast alert list roads"})
    void list(@Mixin PanelName name, @Mixin ClusterOptions options) {
        AlertState.run(options, state -> {
            List<PanelId> panels = name
                    .given()
                    .map(given -> List.of(state.panels().require(given)))
                    .orElseGet(state.panels()::all)
                    .stream()
                    .map(DefinedPanel::id)
                    .toList();
            AlertTables.ofAlerts(firing(state, alert -> panels.contains(alert.panelId())), state.marks())
                    .print(out());
            List<Mute> mutes = state.marks().mutes().stream()
                    .filter(mute -> panels.contains(mute.panel()))
                    .toList();
            if (!mutes.isEmpty()) {
                out().println();
                AlertTables.ofMutes(mutes).print(out());
            }
        });
    }

    @Command(
            description = "Says that you are dealing with an alert. Its next firing is new again.",
            footer = {"%nExample:", "  faircast alert ack roads threshold/jam/716939 --note 'crew sent'"})
    void ack(
            @Parameters(index = "0", paramLabel = "PANEL", description = "The panel's name.") String panel,
            @Parameters(index = "1..*", arity = "1..*", paramLabel = "ID", description = "As \"alert list\" shows it.")
                    List<String> ids,
            @Option(names = "--note", paramLabel = "TEXT", description = "For the others.") @Nullable String note,
            @Mixin Author author,
            @Mixin ClusterOptions options) {
        AlertState.run(options, state -> {
            PanelId id = state.panels().require(panel).id();
            List<AlertEvent> chosen = ids.stream()
                    .map(alert -> state.editor().requireFiring(id, alert))
                    .toList();
            for (AlertEvent alert : chosen) {
                state.editor().acknowledge(alert, author.name, Optional.ofNullable(note), Instant.now());
                out().println(panel + ": acknowledged " + alert.id());
            }
        });
    }

    @Command(
            description = "Stops a panel's alerts, or some of them, from being posted for a time.",
            footer = {"%nExample:", "  faircast alert mute roads --series 716939 --for 2h --reason 'road works'"})
    void mute(@Mixin PanelName name, @Mixin Muting muting, @Mixin Author author, @Mixin ClusterOptions options) {
        String panel = name.required();
        AlertState.run(options, state -> {
            DefinedPanel defined = state.panels().require(panel);
            Mute.Scope scope = muting.scope();
            Mute mute =
                    state.editor().mute(defined.id(), scope, muting.length, author.name, muting.reason, Instant.now());
            int covered = firing(
                            state,
                            alert -> alert.panelId().equals(defined.id())
                                    && scope.covers(alert.series(), alert.group(), alert.kind()))
                    .size();
            out().println(panel + ": muted " + scope.describe() + " until " + AlertTables.until(mute) + ", as "
                    + mute.id() + "; firing now: " + covered);
            scope.series()
                    .filter(series ->
                            covered == 0 && !defined.catalog().series().containsKey(series))
                    .ifPresent(series -> spec.commandLine()
                            .getErr()
                            .println("note: " + panel + " declares no series \"" + series + "\"; check its id"));
        });
    }

    @Command(
            description = "Ends a mute. What it held back is posted, if it is still firing.",
            footer = {"%nExample:", "  faircast alert unmute roads 3f9c21ab"})
    void unmute(
            @Parameters(index = "0", paramLabel = "PANEL", description = "The panel's name.") String panel,
            @Parameters(index = "1", paramLabel = "MUTE", description = "As \"alert list\" shows it.") String id,
            @Mixin ClusterOptions options) {
        AlertState.run(options, state -> {
            Mute ended = state.editor()
                    .unmute(state.panels().require(panel).id(), id, Instant.now())
                    .orElseThrow(() -> new InputException(panel + " has no mute \"" + id
                            + "\", or it has ended; \"faircast alert list\" shows those that hold"));
            out().println(panel + ": unmuted " + ended.scope().describe());
        });
    }

    private static List<AlertEvent> firing(AlertState state, Predicate<AlertEvent> wanted) {
        return state.alerts().firing().events().stream()
                .filter(wanted)
                .sorted(Alerts.BY_URGENCY)
                .toList();
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}

package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.feed.OpenSteps;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.tables.feed.Selection;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** The panel that {@code send} sends to. It connects when it is first used, and again after it has been closed. */
final class Destination implements AutoCloseable {
    private final ClusterOptions clusterOptions;
    private final String name;
    private final SendOptions options;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private @Nullable Clients clients;

    private record Clients(Cluster cluster, Panels panels, Sender sender) {}

    Destination(ClusterOptions clusterOptions, String name, SendOptions options) {
        this.clusterOptions = clusterOptions;
        this.name = name;
        this.options = options;
    }

    /** Whether a failure comes from a broker or a registry that is down, so that the same may succeed later. */
    static boolean isOutage(RuntimeException failure) {
        return (comesFrom(failure, KafkaException.class) || comesFrom(failure, RegistryUnavailableException.class))
                && !comesFrom(failure, AuthenticationException.class)
                && Cluster.refusalBehind(failure).isEmpty();
    }

    /** Connecting reports an interrupt as a broker that does not answer. */
    static boolean isInterruption(Exception failure) {
        return comesFrom(failure, InterruptException.class) || comesFrom(failure, InterruptedException.class);
    }

    private static boolean comesFrom(Exception failure, Class<? extends Exception> kind) {
        return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(kind::isInstance);
    }

    String name() {
        return name;
    }

    Optional<DefinedPanel> running() {
        return clients().panels().find(name);
    }

    /** Gives the panel the command's settings, and declares some series besides those that it has. */
    DefinedPanel apply(PanelInput input, Catalog declared, Progress progress) {
        Optional<Dataset> related = input.related().apply(progress);
        Panels panels = clients().panels();
        panels.catchUp();
        Optional<DefinedPanel> before = panels.find(name);
        PanelEditor editor = new PanelEditor(clients().cluster(), panels);
        DefinedPanel after = related.map(editor::withRelated)
                .orElse(editor)
                .applyKeepingSeries(options.publishing(input.panelAfter().apply(before), input.readings()), declared);
        tell(new PanelChange(before, after), progress);
        PanelCommand.warningFor(after, panels).ifPresent(progress::note);
        return after;
    }

    /** Declares more series, and leaves the settings as they are now. */
    DefinedPanel declare(DefinedPanel known, Catalog more, Progress progress) {
        if (more.series().isEmpty()) {
            return known;
        }
        Panels panels = clients().panels();
        panels.catchUp();
        DefinedPanel before = running().orElseThrow(() -> new InputException("the panel " + name + " was deleted"));
        DefinedPanel after = new PanelEditor(clients().cluster(), panels).applyKeepingSeries(before.panel(), more);
        tell(new PanelChange(Optional.of(before), after), progress);
        return after;
    }

    /** Returns once the broker has it all. */
    Sender.Sent send(DefinedPanel defined, Selection selection, Progress progress) {
        return send(defined, selection, options.withdraws() ? Sender.Blanks.WITHDRAW : Sender.Blanks.KEEP, progress);
    }

    Sender.Sent send(DefinedPanel defined, Selection selection, Sender.Blanks blanks, Progress progress) {
        return clients()
                .sender()
                .send(defined, selection.frames(), selection.ahead(), selection.zeros()::contains, blanks, progress);
    }

    /** Sends frames whose cells all stand for the lack of a reading, at those of their steps that are still open. */
    Sender.Sent sendWhereOpen(DefinedPanel defined, List<Frame> frames) {
        return clients()
                .sender()
                .send(defined, frames, List.of(), (slot, series) -> true, Sender.Blanks.KEEP, Progress.SILENT);
    }

    boolean hasClosedSteps(DefinedPanel defined) {
        return clients().sender().hasClosedSteps(defined);
    }

    /** See {@link Sender#awaitClosed}. */
    boolean awaitClosed(DefinedPanel defined, long step, Duration maxSilence) {
        return clients().sender().awaitClosed(defined, step, maxSilence);
    }

    OpenSteps openSteps(DefinedPanel defined) {
        return clients().sender().openSteps(defined);
    }

    @Override
    public void close() {
        clients = null;
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }

    private Clients clients() {
        if (clients == null) {
            close();
            Cluster cluster = clusterOptions.connect();
            closers.push(cluster::close);
            Panels panels = Panels.follow(cluster);
            closers.push(panels::close);
            Sender sender = new Sender(cluster);
            closers.push(sender::close);
            clients = new Clients(cluster, panels, sender);
        }
        return clients;
    }

    private static void tell(PanelChange change, Progress progress) {
        if (!change.isNone()) {
            change.lines().forEach(progress::note);
        }
    }
}

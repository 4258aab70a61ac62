package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.intake.ReadingSlots;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.DefinedPanel;
import faircast.tables.Readings;
import faircast.tables.Versions;
import faircast.tables.feed.Selection;
import faircast.tables.feed.SentCells;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;

/** Sends each version of some files in turn, so that a new panel learns how its values get revised. */
final class VersionsSend {
    /** How long a forecaster may take without closing a step. */
    private static final Duration MAX_WAIT = Duration.ofMinutes(2);

    private final Destination destination;
    private final SendOptions options;
    private final PrintWriter out;
    private final Progress progress;
    private final SentCells sent = new SentCells();
    private Sender.Sent counts = Sender.Sent.NOTHING;

    VersionsSend(Destination destination, SendOptions options, PrintWriter out, Progress progress) {
        this.destination = destination;
        this.options = options;
        this.out = out;
        this.progress = progress;
    }

    void run(DataOptions data) {
        PanelInput input = PanelInput.read(data, destination.running(), progress);
        Readings last = input.readings();
        Versions versions = input.loaded().versions();
        if (input.loaded().withVersions(progress).versions().isEmpty()) {
            throw DataOptions.noVersions();
        }
        if (destination.running().filter(destination::hasClosedSteps).isPresent()) {
            throw new InputException("the panel " + destination.name() + " has closed steps, whose values the older"
                    + " versions would replace; send without --as-reported, or to a new panel with --set name=NAME");
        }
        DefinedPanel defined = destination.apply(input, PanelInput.declared(last, last.frames()), progress);
        versions.forEach((asOf, known) -> send(defined, asOf, known));
        SendReport.notes(last.panel(), counts, progress);
        out.println(SendReport.line(last.panel(), counts, last.series().size(), last.frames()));
    }

    /** A version's revisions must not overtake the steps of the one before, as they could on another partition. */
    private void send(DefinedPanel defined, String asOf, Readings known) {
        Selection selection = options.select(known, Progress.SILENT);
        SentCells.Difference difference =
                sent.differenceOf(selection, defined.panel().absentIsZero() ? 0 : Double.NaN);
        Sender.Sent own = destination
                .send(defined, difference.vanished(), Sender.Blanks.WITHDRAW, Progress.SILENT)
                .plus(destination.send(defined, difference.changed(), Sender.Blanks.KEEP, Progress.SILENT));
        sent.confirm(selection);
        counts = counts.plus(own);
        List<Frame> frames = selection.frames();
        long lastWhole = new ReadingSlots(defined.panel())
                        .stepOf(frames.get(frames.size() - 1).step() + 1)
                - 1;
        if (lastWhole >= new ReadingSlots(defined.panel()).stepOf(frames.get(0).step())
                && !destination.awaitClosed(defined, lastWhole, MAX_WAIT)) {
            throw new InputException("the version of " + asOf + " was sent, and its steps did not close within "
                    + MAX_WAIT.toMinutes() + " minutes; see \"faircast status\", then delete the panel and send again");
        }
        progress.note("sent the version of " + asOf);
    }
}

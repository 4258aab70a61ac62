package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.DefinedPanel;
import faircast.tables.LineReader;
import faircast.tables.Readings;
import faircast.tables.cells.CellText;
import faircast.tables.feed.LaterLines;
import faircast.tables.feed.Selection;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Sends a feed's lines as they arrive. While the broker is down it stops reading, so the writer waits and nothing is lost. */
final class LineSend {
    private static final Duration MAX_BACKOFF = Duration.ofSeconds(30);
    private static final int BATCHES_IN_PIPE = 2;

    private final SendOptions options;
    private final Destination destination;
    private final Panel panel;
    private final LineReader reader;
    private final Progress progress;
    private final Progress newNotes;
    private final FeedTotals totals = new FeedTotals();

    /** Null once they have been sent, since they may be a long history. */
    private @Nullable PanelInput firstLines;

    private long badLines;

    LineSend(
            SendOptions options, Destination destination, PanelInput firstLines, Progress progress, Progress newNotes) {
        this.options = options;
        this.destination = destination;
        this.panel = firstLines.readings().panel();
        this.reader = new LineReader(firstLines.loaded());
        this.firstLines = firstLines;
        this.progress = progress;
        this.newNotes = newNotes;
    }

    /** Runs until the feed ends or the command is stopped. */
    void run(LaterLines lines, PrintWriter out) {
        try (StopSignal stop = StopSignal.interrupting()) {
            boolean isAllSent = false;
            try {
                sendAll(lines, stop);
                isAllSent = true;
            } catch (InterruptedException | InterruptException e) {
                stop.request();
                progress.note("stopped before the broker had confirmed the last lines");
            } finally {
                SendReport.notes(panel, totals.sent(), progress);
                out.println(totals.line(panel));
            }
            if (isAllSent) {
                finishSteps(stop);
            }
            if (badLines > 0 && stop.hasCome()) {
                // The program ends as soon as the signal is let go, before an error could be printed.
                progress.note(leftOut());
            } else if (badLines > 0) {
                throw new InputException(leftOut());
            }
        }
    }

    private void sendAll(LaterLines lines, StopSignal stop) throws InterruptedException {
        if (firstLines != null) {
            send(LineReader.first(firstLines.loaded()), stop);
        }
        while (!lines.hasEnded() && !stop.hasCome()) {
            send(lines.next(), stop);
        }
        // What was written before the stop may still be in the pipe.
        for (int batches = 0; batches < BATCHES_IN_PIPE; batches++) {
            send(lines.next(), stop);
        }
        send(lines.last(), stop);
    }

    private void finishSteps(StopSignal stop) {
        try (StepCloser closer = new StepCloser(destination, running(), options, progress)) {
            closer.finish(totals.newest(), "send any of its last rows again, as a file, with --close");
        } catch (InterruptException e) {
            stop.request();
            progress.note("stopped before it was known whether a step stays open");
        }
    }

    private void send(LaterLines.Batch batch, StopSignal stop) throws InterruptedException {
        if (batch.text().length > 0) {
            send(reader.read(batch.text(), batch.linesBefore(), newNotes), stop);
        }
        refuse(batch.refused());
    }

    private void send(LineReader.Lines lines, StopSignal stop) throws InterruptedException {
        refuse(lines.badLines());
        Selection selection = options.selectListed(lines.readings());
        Backoff backoff = new Backoff(MAX_BACKOFF);
        while (firstLines != null || !selection.isEmpty()) {
            try {
                totals.add(selection.frames(), sendOnce(lines.readings(), selection));
                return;
            } catch (RuntimeException e) {
                if (Destination.isInterruption(e)) {
                    throw new InterruptedException();
                }
                if (!Destination.isOutage(e)) {
                    throw e;
                }
                destination.close();
                Duration wait = backoff.afterFailure(Duration.ZERO);
                progress.note(e.getMessage() + Backoff.tryingAgainIn(wait));
                if (stop.comesWithin(wait)) {
                    throw new InterruptedException();
                }
            }
        }
    }

    private Sender.Sent sendOnce(Readings readings, Selection selection) {
        Catalog unseen = Catalog.of(totals.unseenIn(selection.frames()).stream()
                .map(id -> readings.catalog().series().getOrDefault(id, new Catalog.Entry(id, Map.of(), List.of())))
                .toList());
        DefinedPanel defined;
        if (firstLines != null) {
            defined = destination.apply(firstLines, unseen, progress);
            firstLines = null;
        } else {
            DefinedPanel running = running();
            defined = destination.declare(
                    running,
                    Catalog.of(unseen.series().values().stream()
                            .filter(entry -> !running.catalog().series().containsKey(entry.id()))
                            .toList()),
                    progress);
        }
        return destination.send(defined, selection, Progress.SILENT);
    }

    private DefinedPanel running() {
        return destination
                .running()
                .filter(running -> running.panel()
                        .readingGrid()
                        .size()
                        .equals(panel.readingGrid().size()))
                .orElseThrow(() -> new InputException("the panel " + panel.name() + " was deleted"));
    }

    private void refuse(List<String> messages) {
        badLines += messages.size();
        messages.forEach(message -> progress.note("left out " + message));
    }

    private String leftOut() {
        return "left out " + CellText.counted(badLines, "line") + " of standard input that could not be read";
    }
}

package faircast.cli;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.kafka.feed.Sender;
import java.util.List;
import java.util.Locale;

/** What {@code send} says of what it has sent. */
final class SendReport {
    private SendReport() {}

    /** Tells what was left out, and what was sent besides. */
    static void notes(Panel panel, Sender.Sent sent, Progress progress) {
        if (sent.tooOld() > 0) {
            progress.note(String.format(
                    Locale.ROOT,
                    "skipped %,d values that are older than the %,d steps that the panel keeps (its history setting)",
                    sent.tooOld(),
                    panel.history()));
        }
        if (sent.keptBlanks() > 0) {
            progress.note(String.format(
                    Locale.ROOT,
                    "%,d missing values are at closed steps, and change nothing; --withdraw sends them as %s",
                    sent.keptBlanks(),
                    panel.absentIsZero() ? "zeros or nulls" : "nulls"));
        }
        if (sent.ahead() > 0) {
            progress.note(String.format(
                    Locale.ROOT, "sent %,d observations of known-ahead covariates before their steps", sent.ahead()));
        }
    }

    /** Scripts read this line. */
    static String line(Panel panel, Sender.Sent sent, int seriesCount, List<Frame> frames) {
        String counts = String.format(
                Locale.ROOT,
                "%s: sent %,d values and %,d nulls for %,d series",
                panel.name(),
                sent.values(),
                sent.nulls(),
                seriesCount);
        return frames.isEmpty() ? counts : counts + ", " + range(panel.readingGrid(), frames);
    }

    static String range(Grid grid, List<Frame> frames) {
        return "from " + grid.format(frames.get(0).step()) + " to "
                + grid.format(frames.get(frames.size() - 1).step());
    }
}

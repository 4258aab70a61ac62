package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.ahead.AheadCursor;
import faircast.core.ahead.MissingAhead;
import faircast.core.history.Frame;
import faircast.core.intake.IntakeLimits;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.kafka.feed.PublishPolicy;
import faircast.kafka.feed.Span;
import faircast.tables.Readings;
import faircast.tables.cells.Times;
import faircast.tables.feed.Selection;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code send} that choose what of the data is sent. */
final class SendOptions {
    @Option(names = "--from", paramLabel = "T", description = "The first time to send.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "T", description = "The last time to send.")
    private @Nullable String to;

    @Option(names = "--withdraw", description = "Lets a missing value withdraw one that was sent before.")
    private boolean withdraw;

    @Option(
            names = "--close",
            description = "Closes the data's steps now, with nulls for the series that they still wait for.")
    private boolean close;

    @Option(
            names = "--newest-only",
            description = "Publishes no forecast from before the data's last step, by setting publish.from.")
    private boolean newestOnly;

    boolean isNewestOnly() {
        return newestOnly;
    }

    /** The panel as it is to be applied for these readings. */
    Panel publishing(Panel panel, Readings readings) {
        List<Frame> frames = newestOnly ? span(panel).select(readings.frames()) : List.of();
        if (frames.isEmpty()) {
            return panel;
        }
        String from = panel.grid().format(lastWholeStep(panel, frames));
        return Panel.of(panel.settings().with(PublishPolicy.FROM, from));
    }

    /** A step whose last reading has not come is still open. */
    private static long lastWholeStep(Panel panel, List<Frame> frames) {
        return new ReadingSlots(panel).stepOf(frames.get(frames.size() - 1).step() + 1) - 1;
    }

    boolean withdraws() {
        return withdraw;
    }

    boolean closes() {
        return close;
    }

    boolean hasSpan() {
        return from != null || to != null;
    }

    /** Refuses a time that cannot be read, before anything is fetched or waited for. */
    void requireTimes() {
        Stream.of(from, to).filter(Objects::nonNull).forEach(typed -> Times.millis(typed, ZoneOffset.UTC));
    }

    /** Of whole files, in which a series that has no row is missing. */
    Selection select(Readings readings, Progress progress) {
        List<Frame> frames = span(readings.panel()).select(readings.frames());
        if (frames.isEmpty()) {
            throw new InputException("there is no data between --from and --to; it runs "
                    + SendReport.range(readings.grid(), readings.frames()));
        }
        return new Selection(frames, ahead(readings, frames, progress), readings.zeros());
    }

    /** Of a feed's lines, after which others may come. */
    Selection selectListed(Readings readings) {
        Span span = span(readings.panel());
        return Selection.listedIn(readings)
                .keeping((frame, series) -> frame.step() >= span.first() && frame.step() <= span.last());
    }

    private Span span(Panel panel) {
        return Span.between(
                panel,
                TimeOptions.startMillis(from, panel.grid()),
                TimeOptions.endMillis(to, panel.grid(), panel.readingGrid()));
    }

    /** The known-ahead covariates that the stream will take, or with {@code --to} those that its forecasts need. */
    private List<Frame> ahead(Readings readings, List<Frame> frames, Progress progress) {
        Panel panel = readings.panel();
        ReadingSlots slots = new ReadingSlots(panel);
        long origin = lastWholeStep(panel, frames);
        long furthest = to != null
                ? slots.stepOf(frames.get(frames.size() - 1).step())
                : panel.grid().stepOf(System.currentTimeMillis() + IntakeLimits.MAX_AHEAD.toMillis());
        AheadCursor cursor = new AheadCursor(panel, readings.frames(), readings.ahead());
        List<Frame> ahead = cursor.take(Long.MIN_VALUE, slots.lastOf(furthest + panel.horizon()));
        if (to == null && !cursor.take(Long.MIN_VALUE, Long.MAX_VALUE).isEmpty()) {
            progress.note(
                    "left out the known-ahead covariates after " + panel.grid().format(furthest + panel.horizon())
                            + ", which are over a year ahead; send them nearer the time");
        }
        MissingAhead.notes(
                        panel,
                        LongStream.rangeClosed(origin + 1, origin + panel.horizon())
                                .boxed()
                                .toList(),
                        new AheadCursor(panel, ahead, List.of())
                                .take(slots.firstOf(origin + 1), slots.lastOf(origin + panel.horizon())),
                        slots::stepOf)
                .forEach(progress::note);
        return ahead;
    }
}

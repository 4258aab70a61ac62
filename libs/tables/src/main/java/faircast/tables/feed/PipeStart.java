package faircast.tables.feed;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.KeptNotes;
import faircast.tables.LoadedFiles;
import faircast.tables.gather.RowOrder;
import faircast.tables.table.InputFile;
import faircast.tables.table.MissingColumn;
import faircast.tables.table.NoRows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Finds out whether a pipe brings a file, which is read when it has ended, or a feed, which is read as it comes. It is
 * a feed if its writer stays and waits, and its lines go forward in time.
 */
public final class PipeStart {
    /** What the user has said it is. */
    public enum Mode {
        AUTO,
        LINES,
        WHOLE
    }

    /** What it turned out to be. */
    public sealed interface Outcome {}

    /** A file, which has ended. */
    public record Whole(InputFile file) implements Outcome {}

    /** A feed, whose first lines are those that the reader was given last. */
    public record Feed(LaterLines rest) implements Outcome {}

    /** Reads the lines that have come so far, as the command would read a file. */
    public interface Reader {
        LoadedFiles read(InputFile lines, Progress progress);

        /** The settings that it reads by, before anything is inferred. */
        Settings given();
    }

    private static final Duration TICK = Duration.ofMillis(50);

    /**
     * How long lines are held back if they could be the start of a file: one that is sorted by series, or a download that
     * has stalled in the middle of a line.
     */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final String IF_A_FEED = "; --stdin lines sends its lines as they come";

    private final Spool spool;
    private final Mode mode;
    private final Reader reader;
    private final Progress progress;
    private final long began = System.nanoTime();
    private Optional<FirstLines> ready = Optional.empty();
    private Optional<RowOrder> earlierOrder = Optional.empty();
    private List<String> notes = List.of();
    private long linesRead;
    private long nextLook = began + TICK.toNanos();
    private boolean hasSaidWhy;

    private PipeStart(Spool spool, Mode mode, Reader reader, Progress progress) {
        this.spool = spool;
        this.mode = mode;
        this.reader = reader;
        this.progress = progress;
    }

    /** Waits until it is known. The progress is told why it waits, perhaps many times over. */
    public static Outcome of(Pipe pipe, Mode mode, Reader reader, Progress progress) throws InterruptedException {
        try (Spool spool = new Spool(pipe)) {
            return new PipeStart(spool, mode, reader, progress).await();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep standard input in a temporary file: " + e.getMessage(), e);
        }
    }

    private Outcome await() throws InterruptedException, IOException {
        while (spool.fill(TICK)) {
            if (mode != Mode.WHOLE && isFeed()) {
                notes.forEach(progress::note);
                return new Feed(spool.rest());
            }
        }
        if (mode != Mode.LINES) {
            return new Whole(spool.whole());
        }
        requireLines();
        new FirstLines(reader.read(spool.lines(), progress), reader.given())
                .obstacle(spool.lines())
                .ifPresent(this::giveUpFor);
        return new Feed(spool.rest());
    }

    private boolean isFeed() {
        requireLines();
        if (!spool.mayBeLines() || spool.writerHasClosed()) {
            return false;
        }
        boolean writerWaits = mode == Mode.LINES || spool.waitsAtLineEnds() || spool.isQuietFor(PATIENCE);
        if (!writerWaits) {
            if (!hasSaidWhy && spool.lineCount() > 0 && isOlderThan(PATIENCE)) {
                say("standard input is read to its end, as a file" + IF_A_FEED);
            }
            return false;
        }
        if (spool.lineCount() > linesRead && System.nanoTime() - nextLook >= 0) {
            look();
        }
        return spool.lineCount() == linesRead
                && ready.filter(first -> mode == Mode.LINES || goesForward(first))
                        .isPresent()
                && (mode == Mode.LINES || !spool.writerHasClosed());
    }

    private void look() {
        long start = System.nanoTime();
        linesRead = spool.lineCount();
        earlierOrder = ready.map(FirstLines::order);
        ready = Optional.empty();
        KeptNotes kept = new KeptNotes(progress);
        FirstLines first;
        try {
            first = new FirstLines(reader.read(spool.lines(), kept), reader.given());
        } catch (InputException e) {
            waitDespite(e);
            return;
        } finally {
            // Each look reads from the top, so they are spaced out as the lines add up.
            nextLook = System.nanoTime() + 2 * (System.nanoTime() - start);
        }
        notes = kept.notes();
        Optional<String> doubt = first.doubt();
        Optional<String> obstacle = doubt.isPresent() ? Optional.empty() : first.obstacle(spool.lines());
        doubt.ifPresent(what -> say("standard input: waiting for more lines, " + what));
        obstacle.ifPresent(this::giveUpFor);
        ready = Optional.of(first).filter(unused -> doubt.isEmpty() && obstacle.isEmpty());
    }

    /** More lines may settle an ambiguous date, or outweigh a bad line. They do not bring a column. */
    private void waitDespite(InputException failure) {
        if (failure.getCause() instanceof MissingColumn && linesRead > 1) {
            throw new InputException(
                    failure.getMessage() + ". To begin with a file's header, use tail -n +1 -f", failure);
        }
        if (linesRead > 1 && !(failure.getCause() instanceof NoRows)) {
            say("waiting for more lines, since these cannot be read: " + failure.getMessage());
        }
    }

    private boolean goesForward(FirstLines first) {
        boolean goesForward;
        if (first.order().startsOver()) {
            goesForward = spool.waitsAtLineEnds()
                    && (spool.isQuietFor(PATIENCE)
                            || earlierOrder.filter(first.order()::onlyAdvances).isPresent());
        } else {
            goesForward = !first.mayBeFirstSeries() || (spool.waitsAtLineEnds() && isOlderThan(PATIENCE));
        }
        if (!goesForward && !hasSaidWhy) {
            say("standard input may be a file that is not in order of time, so its end is waited for a while"
                    + IF_A_FEED);
        }
        return goesForward;
    }

    private void requireLines() {
        if (mode == Mode.LINES && !spool.mayBeLines()) {
            giveUpFor("it is not plain lines of CSV or JSON");
        }
    }

    private void giveUpFor(String obstacle) {
        if (mode == Mode.LINES) {
            throw new InputException("standard input cannot be sent line by line, since " + obstacle);
        }
        say("nothing is sent until standard input ends, since " + obstacle);
    }

    private void say(String why) {
        hasSaidWhy = true;
        progress.note(why);
    }

    private boolean isOlderThan(Duration time) {
        return System.nanoTime() - began >= time.toNanos();
    }
}

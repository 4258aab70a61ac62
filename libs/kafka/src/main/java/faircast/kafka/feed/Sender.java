package faircast.kafka.feed;

import faircast.core.Progress;
import faircast.core.ahead.AheadCursor;
import faircast.core.history.Frame;
import faircast.core.intake.Reading;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends a panel's readings as observations, in time order. A missing one goes as a null, so that its step closes. */
public final class Sender implements AutoCloseable {
    private final Cluster cluster;
    private final ObservationCodec codec;
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private @Nullable ClosedSteps followed;

    /**
     * What to do with a missing reading at a step that has already closed, where a null would withdraw the stored one.
     */
    public enum Blanks {
        KEEP,
        WITHDRAW
    }

    /**
     * What became of the readings.
     *
     * @param tooOld values that were left out, being older than the panel's kept history
     * @param keptBlanks missing readings at closed steps, which were left out
     * @param ahead observations of known-ahead covariates alone
     */
    public record Sent(long values, long nulls, long tooOld, long keptBlanks, long ahead) {
        public static final Sent NOTHING = new Sent(0, 0, 0, 0, 0);

        public Sent plus(Sent other) {
            return new Sent(
                    values + other.values,
                    nulls + other.nulls,
                    tooOld + other.tooOld,
                    keptBlanks + other.keptBlanks,
                    ahead + other.ahead);
        }
    }

    /** The cells whose value stands in for an absent reading. At a closed step they are treated as missing ones are. */
    public interface Absent {
        Absent NONE = (slot, series) -> false;

        boolean contains(long slot, int series);
    }

    public Sender(Cluster cluster) {
        this.cluster = cluster;
        this.codec = new ObservationCodec(cluster.wire());
        this.producer = cluster.producer();
    }

    /** Sends frames that are numbered on the panel's reading grid, and returns once the broker has them all. */
    public Sent send(DefinedPanel defined, List<Frame> frames, Blanks blanks, Progress progress) {
        return send(defined, frames, frames, blanks, progress);
    }

    /**
     * The same, with known-ahead covariates. Each goes before the first reading of the origin that first forecasts its
     * step, so that the forecasts are a backtest's. Those beyond the last origin's horizon go at the end.
     *
     * @param ahead frames on the reading grid, of which only those covariates are used
     */
    public Sent send(DefinedPanel defined, List<Frame> frames, List<Frame> ahead, Blanks blanks, Progress progress) {
        return send(defined, frames, ahead, Absent.NONE, blanks, progress);
    }

    /** The same, where some of the values are only the zeros of {@code values.absent}. */
    public Sent send(
            DefinedPanel defined,
            List<Frame> frames,
            List<Frame> ahead,
            Absent absent,
            Blanks blanks,
            Progress progress) {
        Panel panel = defined.panel();
        ReadingSlots slots = new ReadingSlots(panel);
        AheadCursor cursor = new AheadCursor(panel, ahead, List.of());
        ClosedSteps closed = closedSteps(defined, hasUnknown(frames, absent));
        Sent sent = Sent.NOTHING;
        for (int i = 0; i < frames.size(); i++) {
            progress.at("sending", i, frames.size());
            if (!panel.knownAhead().isEmpty()) {
                long step = slots.stepOf(frames.get(i).step());
                sent = sent.plus(sendAhead(
                        panel, cursor.take(slots.firstOf(step), slots.lastOf(step + panel.horizon())), closed));
            }
            sent = sent.plus(sendUnlessSkipped(panel, frames.get(i), closed, absent, blanks));
            requireNoFailure();
        }
        sent = sent.plus(sendAhead(panel, cursor.take(Long.MIN_VALUE, Long.MAX_VALUE), closed));
        flush();
        progress.at("sending", frames.size(), frames.size());
        return sent;
    }

    /** Sends the whole of a frame that is known to be new. */
    public void send(Panel panel, Frame frame) {
        long time = panel.readingGrid().timeOf(frame.step());
        for (int series = 0; series < frame.series().size(); series++) {
            sendOne(panel, frame, series, time);
        }
        flush();
    }

    public boolean hasClosedSteps(DefinedPanel defined) {
        return closedSteps(defined, true).hasAny();
    }

    /** Waits until every declared series' shard has closed a step. Returns false if none closes any for too long. */
    public boolean awaitClosed(DefinedPanel defined, long step, Duration maxSilence) {
        return closedSteps(defined, false).await(step, maxSilence);
    }

    /** Who owes the panel's open steps. Close it before this. */
    public OpenSteps openSteps(DefinedPanel defined) {
        return new OpenSteps(cluster, defined, closedSteps(defined, true));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        if (followed != null) {
            followed.close();
        }
    }

    /** Catching up waits for the forecaster's open transaction, so a feed's later batches do it only when they must. */
    private ClosedSteps closedSteps(DefinedPanel defined, boolean mustBeCurrent) {
        ClosedSteps closed = followed;
        if (closed == null || !closed.follow(defined)) {
            if (closed != null) {
                closed.close();
            }
            closed = new ClosedSteps(cluster, defined);
            followed = closed;
            closed.catchUp();
        } else if (mustBeCurrent) {
            closed.catchUp();
        }
        return closed;
    }

    private static boolean hasUnknown(List<Frame> frames, Absent absent) {
        return frames.stream()
                .anyMatch(frame -> IntStream.range(0, frame.series().size())
                        .anyMatch(series ->
                                Double.isNaN(frame.values()[series]) || absent.contains(frame.step(), series)));
    }

    private Sent sendUnlessSkipped(Panel panel, Frame frame, ClosedSteps closed, Absent absent, Blanks blanks) {
        long time = panel.readingGrid().timeOf(frame.step());
        long step = panel.grid().stepOf(time);
        long values = 0;
        long nulls = 0;
        long tooOld = 0;
        long keptBlanks = 0;
        for (int series = 0; series < frame.series().size(); series++) {
            long newest = closed.newestFor(frame.series().get(series));
            boolean blank = Double.isNaN(frame.values()[series]);
            boolean isUnknown = blank || absent.contains(frame.step(), series);
            if (step + panel.history() <= newest) {
                tooOld += isUnknown ? 0 : 1;
            } else if (isUnknown && step <= newest && blanks == Blanks.KEEP) {
                keptBlanks++;
            } else {
                sendOne(panel, frame, series, time);
                nulls += blank ? 1 : 0;
                values += blank ? 0 : 1;
            }
        }
        return new Sent(values, nulls, tooOld, keptBlanks, 0);
    }

    /** A closed step's covariates go with its readings. */
    private Sent sendAhead(Panel panel, List<Frame> frames, ClosedSteps closed) {
        long count = 0;
        for (Frame frame : frames) {
            long time = panel.readingGrid().timeOf(frame.step());
            long step = panel.grid().stepOf(time);
            for (int series = 0; series < frame.series().size(); series++) {
                Reading reading = readingOf(frame, series, time);
                if (!reading.covariates().isEmpty() && step > closed.newestFor(reading.series())) {
                    produce(panel, reading);
                    count++;
                }
            }
        }
        return new Sent(0, 0, 0, 0, count);
    }

    private void sendOne(Panel panel, Frame frame, int series, long time) {
        Reading reading = readingOf(frame, series, time);
        produce(panel, reading);
        // Known-ahead covariates alone are no report, so the null follows without them.
        if (Double.isNaN(reading.value()) && reading.hasOnly(panel.knownAhead())) {
            produce(panel, new Reading(reading.series(), time, Double.NaN));
        }
    }

    private static Reading readingOf(Frame frame, int series, long time) {
        Map<String, Double> covariates = new HashMap<>();
        frame.covariates().forEach((name, column) -> {
            if (!Double.isNaN(column[series])) {
                covariates.put(name, column[series]);
            }
        });
        return new Reading(frame.series().get(series), time, frame.values()[series], covariates);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private void produce(Panel panel, Reading reading) {
        Keyed observation =
                codec.encode(panel.name(), reading.series(), reading.time(), reading.value(), reading.covariates());
        producer.send(cluster.record(Topic.OBSERVATIONS, observation), (where, problem) -> {
            if (problem != null) {
                failure.compareAndSet(null, problem);
            }
        });
    }

    private void flush() {
        producer.flush();
        requireNoFailure();
    }

    private void requireNoFailure() {
        Exception problem = failure.get();
        if (problem != null) {
            throw new KafkaException(
                    "not all of the data was sent (" + problem.getMessage() + "); it is safe to send it again",
                    problem);
        }
    }
}

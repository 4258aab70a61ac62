package faircast.forecaster.source;

import faircast.Observation;
import faircast.core.time.Grid;
import faircast.kafka.source.Mapped;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Merges the partitions of a source by the times of their readings, and keeps each partition's own order. Read as they
 * came, one partition of a backlog would run days ahead, and close steps that the others have yet to report.
 *
 * <p>The earliest of the partitions' first records goes next. A partition that has none may be about to get an earlier
 * one, since a producer fills partitions by turns. So a record then waits until it has been on the broker for
 * {@link #HOLD_MILLIS}, unless it is for no later than the next step, as those of a live feed are.
 */
final class TimeMerge {
    static final long HOLD_MILLIS = 1_000;

    /** A partition is as early as the earliest of so many records, so that one with a wrong time does not hold it up. */
    private static final int LOOK_AHEAD = 4;

    private static final int BYTES_PER_READING = 256;

    /** A record that cannot move a shard's clock, and so need wait for nothing. */
    private static final long TIMELESS = Long.MIN_VALUE;

    private final Grid grid;
    private final List<Lane> lanes;
    private long lastTime = TIMELESS;
    private long markedTime = TIMELESS;
    private long markedMillis;
    /** A live feed's records are before this time: the end of the step after the one that was going a moment ago. */
    private long liveUntil = TIMELESS;

    private record Entry(Mapped mapped, long time) {}

    private static final class Lane {
        final Deque<Entry> entries = new ArrayDeque<>();
        long time;
        final long[] lastTaken =
                LongStream.generate(() -> TIMELESS).limit(LOOK_AHEAD).toArray();
        int weight;
        long position;
        boolean isAtEnd;
        /** Where the partition ended at the last look, and at the one before. */
        long end;

        long earlierEnd;

        /** A record further back that is older than what has gone is a revision, or has a stuck clock, and hurries nothing. */
        void retime() {
            long front = front();
            time = Long.MAX_VALUE;
            Iterator<Entry> next = entries.iterator();
            for (int i = 0; i < LOOK_AHEAD && next.hasNext(); i++) {
                long own = next.next().time();
                time = i > 0 && (own == TIMELESS || own < front) ? time : Math.min(time, own);
            }
        }

        /** How far the partition has come. It forgets, so that one wrong time does not count for ever. */
        long front() {
            long front = TIMELESS;
            for (long taken : lastTaken) {
                front = Math.max(front, taken);
            }
            return front;
        }

        Mapped takeFirst() {
            Entry first = entries.removeFirst();
            if (first.time() != TIMELESS) {
                System.arraycopy(lastTaken, 0, lastTaken, 1, LOOK_AHEAD - 1);
                lastTaken[0] = first.time();
            }
            weight -= sizeOf(first.mapped());
            retime();
            return first.mapped();
        }

        /** Of two records for one time, the one that was written first goes first, as the other may revise it. */
        boolean isBefore(Lane other) {
            return time != other.time ? time < other.time : timestamp() < other.timestamp();
        }

        long timestamp() {
            return entries.getFirst().mapped().record().timestamp();
        }

        long nextOffset() {
            return entries.isEmpty()
                    ? position
                    : entries.getFirst().mapped().record().offset();
        }
    }

    TimeMerge(Grid grid, int partitions) {
        this.grid = grid;
        this.lanes = Stream.generate(Lane::new).limit(partitions).toList();
    }

    void add(Mapped mapped) {
        Lane lane = lanes.get(mapped.record().partition());
        lane.entries.addLast(new Entry(mapped, timeOf(mapped)));
        lane.weight += sizeOf(mapped);
        if (lane.entries.size() <= LOOK_AHEAD) {
            lane.retime();
        }
    }

    /** Notes that all of a partition's records before an offset have been added, and whether more are known of. */
    void readTo(int partition, long position, boolean isAtEnd) {
        lanes.get(partition).position = position;
        lanes.get(partition).isAtEnd = isAtEnd;
    }

    /** Notes where a partition ends. Do so for all of them together, and no sooner than {@link #HOLD_MILLIS} after the last time. */
    void endsAt(int partition, long end) {
        Lane lane = lanes.get(partition);
        lane.earlierEnd = lane.end;
        lane.end = end;
    }

    /** Takes the records whose turn has come. */
    List<Mapped> take(long nowMillis) {
        if (nowMillis - markedMillis >= HOLD_MILLIS) {
            liveUntil = markedTime == TIMELESS ? TIMELESS : grid.startOf(grid.stepOf(markedTime) + 2);
            markedTime = lastTime;
            markedMillis = nowMillis;
        }
        List<Mapped> taken = new ArrayList<>();
        for (Lane lane = earliest(); lane != null && mayGo(lane); lane = earliest()) {
            taken.add(lane.takeFirst());
            lastTime = lane.front() == TIMELESS ? lastTime : lane.front();
        }
        return taken;
    }

    /** Whether records wait for a partition that has nothing to read, which only {@link #endsAt} can end. */
    boolean isWaiting() {
        return earliest() != null && lanes.stream().anyMatch(lane -> lane.entries.isEmpty() && lane.isAtEnd);
    }

    /** About how much memory a partition's records hold, in readings. */
    int weightOf(int partition) {
        return lanes.get(partition).weight;
    }

    /** The offset of a partition's first record that has not been taken. */
    long nextOffset(int partition) {
        return lanes.get(partition).nextOffset();
    }

    private @Nullable Lane earliest() {
        Lane earliest = null;
        for (Lane lane : lanes) {
            if (!lane.entries.isEmpty() && (earliest == null || lane.isBefore(earliest))) {
                earliest = lane;
            }
        }
        return earliest;
    }

    private boolean mayGo(Lane first) {
        if (first.time == TIMELESS) {
            return true;
        }
        boolean isOld = first.nextOffset() < first.earlierEnd;
        boolean isLive = first.time < liveUntil;
        for (Lane lane : lanes) {
            if (lane.entries.isEmpty() && !(isOld && lane.position >= lane.end) && !(isLive && lane.isAtEnd)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The median of its readings' times, since a dump of many sensors often has a dead one's old reading. Covariates that
     * are known ahead close no step, so their times do not count.
     */
    private static long timeOf(Mapped mapped) {
        long[] times = new long[mapped.observations().size()];
        int count = 0;
        for (Observation observation : mapped.observations()) {
            if (observation.getValue() != null || observation.getCovariates().isEmpty()) {
                times[count++] = observation.getTime().toEpochMilli();
            }
        }
        Arrays.sort(times, 0, count);
        return count == 0 ? TIMELESS : times[count / 2];
    }

    private static int sizeOf(Mapped mapped) {
        byte[] value = mapped.record().value();
        return Math.max(1, mapped.observations().size()) + (value == null ? 0 : value.length / BYTES_PER_READING);
    }
}

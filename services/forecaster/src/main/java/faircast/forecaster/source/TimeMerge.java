package faircast.forecaster.source;

import faircast.Observation;
import faircast.core.time.Grid;
import faircast.kafka.source.Mapped;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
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
        int readings;
        long position;
        boolean isAtEnd;
        /** Where the partition ended at the last look, and at the one before. */
        long end;

        long earlierEnd;

        void retime() {
            time = Long.MAX_VALUE;
            Iterator<Entry> next = entries.iterator();
            for (int i = 0; i < LOOK_AHEAD && next.hasNext(); i++) {
                long own = next.next().time();
                time = own == TIMELESS && i > 0 ? time : Math.min(time, own);
            }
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
        lane.readings += weightOf(mapped);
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
            Entry entry = lane.entries.removeFirst();
            lastTime = entry.time() == TIMELESS ? lastTime : lane.time;
            lane.readings -= weightOf(entry.mapped());
            lane.retime();
            taken.add(entry.mapped());
        }
        return taken;
    }

    /** Whether records wait for a partition that has nothing to read, which only {@link #endsAt} can end. */
    boolean isWaiting() {
        return earliest() != null && lanes.stream().anyMatch(lane -> lane.entries.isEmpty() && lane.isAtEnd);
    }

    int readingsIn(int partition) {
        return lanes.get(partition).readings;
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

    /** Covariates that are known ahead close no step, so their times do not count. */
    private static long timeOf(Mapped mapped) {
        long earliest = Long.MAX_VALUE;
        for (Observation observation : mapped.observations()) {
            if (observation.getValue() != null || observation.getCovariates().isEmpty()) {
                earliest = Math.min(earliest, observation.getTime().toEpochMilli());
            }
        }
        return earliest == Long.MAX_VALUE ? TIMELESS : earliest;
    }

    private static int weightOf(Mapped mapped) {
        return Math.max(1, mapped.observations().size());
    }
}

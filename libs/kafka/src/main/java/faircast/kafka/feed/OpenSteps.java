package faircast.kafka.feed;

import faircast.Observation;
import faircast.core.history.Frame;
import faircast.core.intake.Reading;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Who has reported a panel's open steps, and who owes them. It asks the topics and not the forecaster, so it is right
 * while that is behind or stopped.
 */
public final class OpenSteps implements AutoCloseable {
    /** How long the observations topic keeps a record, unless it was made with other settings. */
    private static final Duration RETENTION = Duration.ofDays(7);

    /** An observation waits this long for its panel to be defined. */
    private static final Duration EARLY = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final DefinedPanel defined;
    private final Panel panel;
    private final ReadingSlots slots;
    private final ClosedSteps closed;
    private final ObservationCodec codec;
    private final Reports reports = new Reports();
    private @Nullable TopicReader observations;
    private long oldestRecord = Long.MAX_VALUE;
    private boolean hasReadAll;

    OpenSteps(Cluster cluster, DefinedPanel defined, ClosedSteps closed) {
        this.cluster = cluster;
        this.defined = defined;
        this.panel = defined.panel();
        this.slots = new ReadingSlots(panel);
        this.closed = closed;
        this.codec = new ObservationCodec(cluster.wire());
    }

    /** Counts frames that have just been sent. */
    public void add(List<Frame> sent) {
        reports.addAll(sent);
    }

    /** Counts all that anybody has sent, by reading the observations topic. Throws if that takes longer than the limit. */
    public void readObservations(Duration limit) {
        observations = observations == null ? new TopicReader(cluster, Topic.OBSERVATIONS) : observations;
        long start = System.nanoTime();
        hasReadAll = false;
        observations.readToEnd(record -> {
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0) {
                throw new TimeoutException("the observations could not be read within " + limit.toSeconds() + " s");
            }
            count(record);
        });
        hasReadAll = true;
    }

    /** Whether a series has a value or a null at a slot of a step that is open. */
    public boolean hasReport(long slot, String series) {
        return reports.has(slot, series);
    }

    /** The steps that will stay open, by what has been counted, among those that are over at a slot. */
    public List<HeldStep> heldUpTo(long lastSlot) {
        long lastStep = slots.stepOf(lastSlot + 1) - 1;
        return outlooks().values().stream()
                .flatMap(outlook -> outlook.heldUpTo(lastStep).stream())
                .toList();
    }

    /** Whether a shard has steps between its closed ones and those that have been counted, which may be open too. */
    public boolean skipsSteps() {
        return outlooks().entrySet().stream().anyMatch(shard -> {
            long newest = closed.newestOf(shard.getKey());
            long first = shard.getValue().firstOpen();
            return newest != Long.MIN_VALUE && first != Long.MAX_VALUE && first > newest + 1;
        });
    }

    /**
     * Whether every report of a step has been counted. One is sent after the step has ended, or after the one before has
     * closed, and the topic may no longer reach back to then.
     */
    public boolean isSureOf(HeldStep held) {
        long since = Math.max(
                closed.writtenAt(held.shard()).orElse(defined.id().generation()),
                panel.grid().startOf(held.step() + 1));
        return hasReadAll && (since >= oldestRecord || since > System.currentTimeMillis() - RETENTION.toMillis());
    }

    @Override
    public void close() {
        if (observations != null) {
            observations.close();
        }
    }

    private Map<String, ShardOutlook> outlooks() {
        Map<String, ShardOutlook> outlooks = new TreeMap<>();
        Stream.concat(defined.catalog().series().keySet().stream(), reports.ids().stream())
                .distinct()
                .collect(Collectors.groupingBy(closed::shardOf))
                .forEach((shard, series) ->
                        outlooks.put(shard, new ShardOutlook(panel, shard, series, closed, reports)));
        return outlooks;
    }

    private void count(Received record) {
        oldestRecord = Math.min(oldestRecord, record.timestamp());
        Observation observation;
        try {
            observation = codec.decode(record.value(), name -> panel.grid().zone());
        } catch (BadRecordException rejectedByTheForecasterToo) {
            return;
        }
        if (!observation.getPanel().equals(panel.name()) || isOfAnEarlierPanel(record)) {
            return;
        }
        Reading reading = new Reading(
                observation.getSeries(),
                observation.getTime().toEpochMilli(),
                observation.getValue() == null ? Double.NaN : observation.getValue(),
                observation.getCovariates());
        Grid grid = panel.readingGrid();
        long slot = panel.roundsToNearest() ? grid.nearestStep(reading.time()) : grid.stepOf(reading.time());
        if (!reading.hasOnly(panel.knownAhead()) && slots.stepOf(slot) > closed.newestFor(reading.series())) {
            reports.add(slot, reading.series());
        }
    }

    /** A deleted panel of the same name leaves its observations behind. */
    private boolean isOfAnEarlierPanel(Received record) {
        return record.timestamp() < defined.id().generation() - EARLY.toMillis();
    }
}

package faircast.trainer;

import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Panel;
import faircast.core.training.TrainingSample;
import faircast.kafka.panels.DefinedPanel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.StreamSupport;

/** What the trainer knows of one panel's past: the frames of the shards that it trains on, and how its forecasts have done. */
final class PanelHistory {
    private final HeldShards shards = new HeldShards();
    private final NavigableMap<Long, Errors> errors = new TreeMap<>();
    private long lastFrameNanos;
    private boolean lacksShard;

    /** Sums over a step's scores: of the median's absolute error, and of the last value's. */
    record Errors(double median, double lastValue) {
        private Errors plus(Errors other) {
            return new Errors(median + other.median, lastValue + other.lastValue);
        }
    }

    /** The newest closed step, and how many of the steps up to it are kept. */
    record Extent(long newestStep, int keptSteps) {}

    /** A sample, and by name the frames of every shard that was held when it was drawn. */
    record Sampled(TrainingSample sample, Map<String, Iterable<Frame>> held) {
        /** Those of the sample's shards, and then in order of step. */
        List<List<Frame>> frames() {
            return sample.names().stream()
                    .map(name -> StreamSupport.stream(
                                    Objects.requireNonNull(held.get(name)).spliterator(), false)
                            .toList())
                    .toList();
        }
    }

    synchronized void put(String shard, Frame frame, HeldShards.Limits limits, long nanos) {
        shards.put(shard, frame, limits);
        lastFrameNanos = nanos;
    }

    synchronized void remove(String shard, long step) {
        shards.remove(shard, step);
    }

    synchronized void score(long step, Errors ofOneShard) {
        errors.merge(step, ofOneShard, Errors::plus);
    }

    /** The errors of the kept steps after one. */
    synchronized SortedMap<Long, Errors> errorsAfter(long step) {
        return new TreeMap<>(errors.tailMap(step, false));
    }

    synchronized boolean hasFrames() {
        return !shards.all().isEmpty();
    }

    synchronized long lastFrameNanos() {
        return lastFrameNanos;
    }

    /** Absent while there is no frame. It also forgets the errors of steps that are no longer kept. */
    synchronized Optional<Extent> extent(Panel panel) {
        if (shards.all().isEmpty()) {
            return Optional.empty();
        }
        long newest = shards.all().values().stream()
                .mapToLong(ShardFrames::newestStep)
                .max()
                .orElseThrow();
        long forgotten = newest - panel.history();
        errors.headMap(forgotten, true).clear();
        int kept = shards.all().values().stream()
                .mapToInt(shard -> shard.countAfter(forgotten))
                .max()
                .orElseThrow();
        return Optional.of(new Extent(newest, kept));
    }

    /**
     * The shards to train on, as they stand now.
     *
     * @throws CancellationException if one has been dropped, so that the frames {@linkplain #lacksShard must be read again}
     */
    Sampled sample(DefinedPanel defined) {
        Map<String, Iterable<Frame>> held = new HashMap<>();
        Set<String> names = snapshotInto(held);
        TrainingSample sample = TrainingSample.draw(defined.panel(), names, name -> {
            Iterable<Frame> frames = held.get(name);
            if (frames == null) {
                throw lacking(name, names, defined.panel());
            }
            KeptHistory history = new KeptHistory(defined.panel(), defined.catalog());
            frames.forEach(frame -> history.append(frame, position -> {}));
            return history;
        });
        synchronized (this) {
            shards.holdAtLeast(1);
        }
        return new Sampled(sample, held);
    }

    private synchronized Set<String> snapshotInto(Map<String, Iterable<Frame>> held) {
        shards.all().forEach((name, shard) -> {
            if (shard.isHeld()) {
                held.put(name, shard.snapshot());
            }
        });
        return Set.copyOf(shards.all().keySet());
    }

    /** The next reading holds twice the shards up to the one that is lacking, so that few readings are ever needed. */
    private synchronized CancellationException lacking(String shard, Set<String> names, Panel panel) {
        int place = names.stream()
                .sorted(TrainingSample.order(panel.training().seed()))
                .toList()
                .indexOf(shard);
        shards.holdAtLeast(2 * (place + 1));
        lacksShard = true;
        return new CancellationException();
    }

    /** Whether a sample has needed a shard that was dropped: the settings have changed, or the other shards have shrunk. */
    synchronized boolean lacksShard() {
        return lacksShard;
    }

    /** An empty history, to read the topics into again. */
    synchronized PanelHistory emptied() {
        PanelHistory empty = new PanelHistory();
        empty.shards.holdAtLeast(shards.minHeld());
        return empty;
    }
}

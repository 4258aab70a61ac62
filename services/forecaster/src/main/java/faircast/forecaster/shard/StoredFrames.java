package faircast.forecaster.shard;

import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.forecaster.runtime.Output;
import faircast.forecaster.store.StepValues;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.Keyed;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiFunction;

/** A shard's closed frames, in its store and on the frames topic. The store keeps them longer, for older snapshots. */
final class StoredFrames {
    private final ShardId shard;
    private final StepValues stored;
    private final FrameCodec codec;
    private final Output output;

    StoredFrames(ShardId shard, StepValues stored, FrameCodec codec, Output output) {
        this.shard = shard;
        this.stored = stored;
        this.codec = codec;
        this.output = output;
    }

    boolean isEmpty() {
        return stored.isEmpty();
    }

    /** Adds a frame, or replaces its step's, which may have taken more records. */
    void put(Frame frame) {
        List<Keyed> records = codec.encode(shard.panel(), shard.name(), frame);
        output.sendAll(records);
        tombstones(frame.step()).stream().skip(records.size()).forEach(output::send);
        stored.put(frame.step(), FrameCodec.toBytes(frame));
    }

    /** Lays late readings over their step's frame, for an engine that must be rebuilt to find them. */
    void amend(Frame amendment, Panel settings, BiFunction<KeptHistory, List<Frame>, KeptHistory.Changes> how) {
        Frame before = stored.find(amendment.step())
                .map(FrameCodec::fromBytes)
                .orElseGet(() -> new Frame(amendment.step(), List.of(), new double[0]));
        KeptHistory alone = KeptHistory.of(settings, Catalog.EMPTY, List.of(before));
        how.apply(alone, List.of(amendment)).frames().forEach(step -> put(alone.frame(step)));
    }

    /** As {@link FrameCodec#toBytes} writes it. */
    Optional<byte[]> find(long step) {
        return stored.find(step);
    }

    /** The same, of the steps from one to another, both included. */
    NavigableMap<Long, byte[]> between(long from, long to) {
        return stored.between(from, to);
    }

    List<Long> stepsBefore(long step) {
        return stored.stepsBefore(step);
    }

    /** Takes the frames from one step until before another off the topic. */
    void withdraw(long from, long until) {
        stored.stepsBefore(until).stream().filter(old -> old >= from).forEach(old -> output.sendAll(tombstones(old)));
    }

    /** Removes from the store frames that have been withdrawn. */
    void removeBefore(long step) {
        stored.removeBefore(step);
    }

    /** One for each record that a step's stored frame took. */
    private List<Keyed> tombstones(long step) {
        return FrameCodec.tombstones(
                shard.panel(),
                shard.name(),
                step,
                stored.find(step).map(Chunks::count).orElse(0));
    }
}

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
import java.util.function.BiFunction;

/** A shard's closed frames, kept alike in its store and on the frames topic. */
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

    /** In order of step, as {@link FrameCodec#toBytes} writes them. */
    List<byte[]> all() {
        return stored.all();
    }

    void removeBefore(long step) {
        stored.stepsBefore(step).forEach(old -> output.sendAll(tombstones(old)));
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

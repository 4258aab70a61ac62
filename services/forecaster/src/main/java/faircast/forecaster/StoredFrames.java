package faircast.forecaster;

import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.PanelId;
import java.util.List;

/** A shard's closed frames, kept alike in its store and on the frames topic. */
final class StoredFrames {
    private final PanelId panel;
    private final String shard;
    private final StepValues stored;
    private final Outputs outputs;

    StoredFrames(PanelId panel, String shard, StorePath shardShelf, Outputs outputs) {
        this.panel = panel;
        this.shard = shard;
        this.stored = new StepValues(shardShelf.at("frames"));
        this.outputs = outputs;
    }

    boolean isEmpty() {
        return stored.isEmpty();
    }

    /** Adds a frame, or replaces its step's. */
    void put(Frame frame) {
        outputs.frame(panel, shard, frame, recordCount(frame.step()));
        stored.put(frame.step(), FrameCodec.toBytes(frame));
    }

    /** Lays late readings over their step's frame, for an engine that must be rebuilt to find them. */
    void amend(Frame amendment, Panel settings) {
        Frame before = stored.find(amendment.step())
                .map(FrameCodec::fromBytes)
                .orElseGet(() -> new Frame(amendment.step(), List.of(), new double[0]));
        KeptHistory alone = KeptHistory.of(settings, Catalog.EMPTY, List.of(before));
        alone.amend(List.of(amendment), position -> {}).frames().forEach(step -> put(alone.frame(step)));
    }

    /** In order of step, as {@link FrameCodec#toBytes} writes them. */
    List<byte[]> all() {
        return stored.all();
    }

    void removeBefore(long step) {
        stored.stepsBefore(step).forEach(old -> outputs.removeFrame(panel, shard, old, recordCount(old)));
        stored.removeBefore(step);
    }

    private int recordCount(long step) {
        return stored.find(step).map(bytes -> Chunks.split(bytes).size()).orElse(0);
    }
}

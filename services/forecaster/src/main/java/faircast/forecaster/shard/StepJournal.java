package faircast.forecaster.shard;

import faircast.core.history.Frame;
import faircast.core.intake.ClosedStep;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.forecaster.store.StepValues;
import faircast.kafka.wire.FrameCodec;
import java.util.ArrayList;
import java.util.List;

/**
 * What the engine was given at each step since its oldest snapshot, in a panel with known-ahead covariates. The stored frames
 * cannot tell: they have those covariates as they finally were, and also for series that did not report.
 */
final class StepJournal {
    private static final int FORMAT = 1;

    private final StepValues entries;

    StepJournal(StepValues entries) {
        this.entries = entries;
    }

    void put(ClosedStep step) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeBytes(FrameCodec.toBytes(step.frame()));
        out.writeInt(step.ahead().size());
        step.ahead().forEach(frame -> out.writeBytes(FrameCodec.toBytes(frame)));
        entries.put(step.frame().step(), out.toBytes());
    }

    static ClosedStep fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a step's known-ahead covariates", bytes, FORMAT);
        Frame frame = FrameCodec.fromBytes(in.readBytes());
        List<Frame> ahead = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            ahead.add(FrameCodec.fromBytes(in.readBytes()));
        }
        return new ClosedStep(frame, ahead);
    }

    /** Of the steps from one to another, both included, for {@link #fromBytes}. */
    List<byte[]> between(long from, long to) {
        return List.copyOf(entries.between(from, to).values());
    }

    void removeBefore(long step) {
        entries.removeBefore(step);
    }
}

package faircast.forecaster.shard;

import faircast.core.ahead.AheadCursor;
import faircast.core.history.Frame;
import faircast.core.intake.ClosedStep;
import faircast.core.panel.Panel;
import faircast.kafka.wire.FrameCodec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What an engine was given, up to a snapshot and since, as the store has it.
 *
 * @param frames by step, as they are now
 * @param steps the entries of the {@link StepJournal} since the snapshot
 * @param changes the entries of the {@link ChangeJournal} since the snapshot; absent if one is missing
 */
record SavedInput(NavigableMap<Long, byte[]> frames, List<byte[]> steps, Optional<List<byte[]>> changes) {
    /**
     * The same, ready to be given again.
     *
     * @param frames in order of step, each as it was at the snapshot, or when its step closed if that came later
     * @param journaled by step
     * @param isWhole false if the changes are lost, and so are already in the frames; no snapshot then fits them
     */
    record Decoded(List<Frame> frames, Map<Long, ClosedStep> journaled, List<Change> changes, boolean isWhole) {
        /** A step that the journal lacks, as after damage, is given the covariates that later frames record. */
        List<ClosedStep> stepsAfter(long step, Panel panel) {
            List<Frame> since =
                    frames.stream().filter(frame -> frame.step() > step).toList();
            AheadCursor recorded = new AheadCursor(panel, since, List.of());
            List<ClosedStep> closed = new ArrayList<>();
            for (Frame frame : since) {
                ClosedStep given = journaled.get(frame.step());
                closed.add(
                        given != null
                                ? given
                                : new ClosedStep(
                                        frame, recorded.take(frame.step() + 1, frame.step() + panel.horizon())));
            }
            return closed;
        }
    }

    long size() {
        return Stream.of(frames.values(), steps, changes.orElse(List.of()))
                .flatMap(Collection::stream)
                .mapToLong(bytes -> bytes.length)
                .sum();
    }

    /** Takes the frames of the steps from one to another, both included. */
    Decoded decode(long from, long to, Consumer<String> damage) {
        Optional<List<ChangeJournal.Entry>> entries = changes.flatMap(stored -> UnlessDamaged.read(
                () -> stored.stream().map(ChangeJournal::fromBytes).toList(), damage));
        if (entries.isEmpty()) {
            return new Decoded(decodeFrames(frames.values(), damage), Map.of(), List.of(), false);
        }
        Map<Long, ClosedStep> journaled = new HashMap<>();
        for (byte[] bytes : steps) {
            UnlessDamaged.read(() -> StepJournal.fromBytes(bytes), damage)
                    .ifPresent(step -> journaled.put(step.frame().step(), step));
        }
        return new Decoded(
                decodeFrames(before(entries.get()).subMap(from, true, to, true).values(), damage),
                journaled,
                entries.get().stream().map(ChangeJournal.Entry::change).toList(),
                true);
    }

    /** The frames with the changes undone, the newest first. */
    private NavigableMap<Long, byte[]> before(List<ChangeJournal.Entry> entries) {
        NavigableMap<Long, byte[]> undone = new TreeMap<>(frames);
        for (int index = entries.size() - 1; index >= 0; index--) {
            entries.get(index)
                    .replaced()
                    .forEach((step, frame) -> undone.compute(step, (unused, now) -> frame.orElse(null)));
        }
        return undone;
    }

    /** Frames that list the same series share one list, or the ids would take far more memory than the values. */
    private static List<Frame> decodeFrames(Collection<byte[]> stored, Consumer<String> damage) {
        List<Frame> decoded = new ArrayList<>();
        List<String> series = List.of();
        for (byte[] bytes : stored) {
            Frame frame = UnlessDamaged.read(() -> FrameCodec.fromBytes(bytes), damage)
                    .orElse(null);
            if (frame != null) {
                series = frame.series().equals(series) ? series : frame.series();
                decoded.add(new Frame(frame.step(), series, frame.values(), frame.covariates()));
            }
        }
        return decoded;
    }
}

package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Turns the data as it stood at each version into what each changed: the frames to amend with, and those to close. */
final class VersionChanges {
    /** The key by which a user who cannot wait for a replay does without it. */
    static final String KEY = "rows.versions";

    private enum Kept {
        ALL,
        NEWEST
    }

    private final List<DataVersion> changes = new ArrayList<>();
    private NavigableMap<Long, Frame> known = new TreeMap<>();
    private long origin = Long.MIN_VALUE;

    private VersionChanges() {}

    /** The final data with its versions, if it has any and they lead up to it. */
    static Dataset addTo(Dataset last, Versions versions, Settings settings, Progress progress) {
        Kept kept = settings.choice(KEY, Kept.class).orElse(Kept.ALL);
        if (!versions.exist()) {
            return last;
        }
        if (kept == Kept.NEWEST) {
            progress.note("threw away all but each value's newest version (" + KEY + ")");
            return last;
        }
        VersionChanges built = new VersionChanges();
        versions.forEach(built::add);
        if (!built.endsAs(last)) {
            progress.note("the versions, laid over one another, do not give the final values, so only those are used;"
                    + " give each series and time one row in a version, and several files oldest first");
            return last;
        }
        return last.withVersions(built.changes);
    }

    private void add(String asOf, Readings readings) {
        NavigableMap<Long, Frame> now = new TreeMap<>();
        framesOf(readings).forEach(frame -> now.put(frame.step(), frame));
        TreeSet<Long> closed = new TreeSet<>(known.keySet());
        closed.addAll(now.headMap(origin, true).keySet());
        List<Frame> amendments = closed.stream()
                .map(step -> difference(frameAt(known, step, readings), frameAt(now, step, readings)))
                .filter(frame -> !frame.series().isEmpty())
                .toList();
        List<Frame> closing = List.copyOf(now.tailMap(origin, false).values());
        if (!amendments.isEmpty() || !closing.isEmpty()) {
            changes.add(new DataVersion(asOf, amendments, closing));
        }
        origin = closing.isEmpty() ? origin : now.lastKey();
        known = now;
    }

    /** None while no step has all of its finer readings. */
    private static List<Frame> framesOf(Readings readings) {
        try {
            return DatasetBuilder.build(readings, Progress.SILENT).frames();
        } catch (InputException noWholeStep) {
            return List.of();
        }
    }

    private static Frame frameAt(Map<Long, Frame> frames, long step, Readings readings) {
        Frame frame = frames.get(step);
        return frame != null ? frame : Frame.ofCovariates(step, readings.series(), Map.of());
    }

    /** The series whose value or covariates differ, as they are in the later frame. */
    private static Frame difference(Frame before, Frame after) {
        return after.keeping(series -> Double.compare(before.values()[series], after.values()[series]) != 0
                || after.covariates().entrySet().stream().anyMatch(covariate -> {
                    double[] earlier = before.covariates().get(covariate.getKey());
                    double value = covariate.getValue()[series];
                    return !Double.isNaN(value) && (earlier == null || earlier[series] != value);
                }));
    }

    private boolean endsAs(Dataset last) {
        return known.size() == last.frames().size()
                && last.frames().stream()
                        .allMatch(frame -> known.containsKey(frame.step())
                                && Arrays.equals(known.get(frame.step()).values(), frame.values()));
    }
}

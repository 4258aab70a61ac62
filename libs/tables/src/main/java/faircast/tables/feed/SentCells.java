package faircast.tables.feed;

import faircast.core.history.Frame;
import faircast.tables.gather.CellSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the broker has confirmed of a file that is sent again and again, and so what is new in its next version. */
public final class SentCells {
    private final NavigableMap<Long, Frame> frames = new TreeMap<>();
    private final NavigableMap<Long, Frame> ahead = new TreeMap<>();

    /** By step, the series for which a try that failed may have left a value, or taken one away. */
    private final Map<Long, Set<String>> unsure = new HashMap<>();

    private Selection confirmed = Selection.NOTHING;

    /**
     * How a version differs from the last.
     *
     * @param changed the cells that are new or have another value
     * @param vanished those that had a reading and have none now, with what would withdraw it
     */
    public record Difference(Selection changed, Selection vanished) {
        public long vanishedCount() {
            return vanished.frames().stream()
                    .mapToLong(frame -> frame.series().size())
                    .sum();
        }
    }

    /**
     * Steps before the version's first have not vanished: a file may hold only its last few.
     *
     * @param withdrawal the value of a series that has no row: NaN, or 0
     */
    public Difference differenceOf(Selection next, double withdrawal) {
        Selection changed = next.keeping((frame, series) -> next.hasReading(frame, series)
                ? isUnsure(frame, series) || !isSame(frames, frame, series)
                : !mayHaveReading(frame.step(), frame.series().get(series)) && positionIn(frames, frame, series) < 0);
        List<Frame> changedAhead = next.ahead().stream()
                .map(frame ->
                        Selection.part(frame, Selection.positions(frame, series -> !isSame(ahead, frame, series))))
                .filter(frame -> !frame.series().isEmpty())
                .toList();
        return new Difference(
                new Selection(changed.frames(), changedAhead, changed.zeros()), vanishedFrom(next, withdrawal));
    }

    /** Called before some cells are sent. Until a {@link #confirm}, any of them may or may not have arrived. */
    public void attempt(Selection sending) {
        for (Frame frame : sending.frames()) {
            for (int series = 0; series < frame.series().size() && !frames.isEmpty(); series++) {
                String id = frame.series().get(series);
                if (sending.hasReading(frame, series) || mayHaveReading(frame.step(), id)) {
                    unsure.computeIfAbsent(frame.step(), unused -> new HashSet<>())
                            .add(id);
                }
            }
        }
    }

    /** The broker has all of this version. */
    public void confirm(Selection version) {
        confirmed = version;
        unsure.clear();
        frames.clear();
        ahead.clear();
        version.frames().forEach(frame -> frames.put(frame.step(), frame));
        version.ahead().forEach(frame -> ahead.put(frame.step(), frame));
    }

    private Selection vanishedFrom(Selection next, double withdrawal) {
        NavigableMap<Long, Frame> now = new TreeMap<>();
        next.frames().forEach(frame -> now.put(frame.step(), frame));
        TreeSet<Long> steps = new TreeSet<>(frames.keySet());
        steps.addAll(unsure.keySet());
        List<Frame> vanished = new ArrayList<>();
        for (long step : steps.tailSet(now.isEmpty() ? Long.MAX_VALUE : now.firstKey())) {
            Frame frame = now.getOrDefault(step, new Frame(step, List.of(), new double[0]));
            Frame before = frames.get(step);
            Set<String> ids = new TreeSet<>(unsure.getOrDefault(step, Set.of()));
            ids.removeIf(id -> hasReading(next, frame, id));
            for (int series = 0; before != null && series < before.series().size(); series++) {
                if (confirmed.hasReading(before, series)
                        && !hasReading(next, frame, before.series().get(series))) {
                    ids.add(before.series().get(series));
                }
            }
            if (!ids.isEmpty()) {
                double[] values = ids.stream()
                        .mapToInt(id -> Collections.binarySearch(frame.series(), id))
                        .mapToDouble(position -> position < 0 ? withdrawal : frame.values()[position])
                        .toArray();
                vanished.add(new Frame(step, List.copyOf(ids), values));
            }
        }
        return new Selection(vanished, List.of(), new CellSet());
    }

    private boolean isUnsure(Frame frame, int series) {
        return unsure.getOrDefault(frame.step(), Set.of())
                .contains(frame.series().get(series));
    }

    private boolean mayHaveReading(long step, String id) {
        Frame before = frames.get(step);
        return (before != null && hasReading(confirmed, before, id))
                || unsure.getOrDefault(step, Set.of()).contains(id);
    }

    private static boolean hasReading(Selection selection, Frame frame, String id) {
        int position = Collections.binarySearch(frame.series(), id);
        return position >= 0 && selection.hasReading(frame, position);
    }

    /** Negative if the earlier frames lack the cell. */
    private static int positionIn(Map<Long, Frame> earlier, Frame frame, int series) {
        Frame before = earlier.get(frame.step());
        return before == null
                ? -1
                : Collections.binarySearch(before.series(), frame.series().get(series));
    }

    /** A covariate that is gone is no change, since the stream keeps it. */
    private static boolean isSame(Map<Long, Frame> earlier, Frame frame, int series) {
        Frame before = earlier.get(frame.step());
        int position = positionIn(earlier, frame, series);
        if (before == null || position < 0 || Double.compare(before.values()[position], frame.values()[series]) != 0) {
            return false;
        }
        return frame.covariates().entrySet().stream().allMatch(covariate -> {
            double[] old = before.covariates().get(covariate.getKey());
            double value = covariate.getValue()[series];
            return Double.isNaN(value) || (old != null && old[position] == value);
        });
    }
}

package faircast.core.ahead;

import faircast.core.history.Frame;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The newest known-ahead values of a shard's steps that have not closed. They are held by id, because a series has no
 * position until it has reported.
 */
public final class ValuesAhead {
    private final NavigableMap<Long, Frame> byStep = new TreeMap<>();
    /** The same frames in order of position, for as long as the positions stay. */
    private final Map<Long, Frame> placed = new HashMap<>();

    private List<String> placedOn = List.of();

    /** Lays a frame's covariates over those that are held, and returns whether any value is new. */
    public boolean put(Frame frame) {
        Frame held = byStep.get(frame.step());
        Frame merged = held == null ? frame : CovariateFrames.filledFrom(frame, held);
        if (merged.covariates().isEmpty() || (held != null && isSame(held, merged))) {
            return false;
        }
        byStep.put(frame.step(), merged);
        placed.remove(frame.step());
        return true;
    }

    private static boolean isSame(Frame held, Frame merged) {
        return held.series().equals(merged.series())
                && merged.covariates().entrySet().stream()
                        .allMatch(column -> Arrays.equals(
                                column.getValue(), held.covariates().get(column.getKey())));
    }

    public Optional<Frame> at(long step) {
        return Optional.ofNullable(byStep.get(step));
    }

    /** A covariate's values for some series, which are quickest when they are the same list object each time. */
    public Optional<double[]> column(String name, long step, List<String> series) {
        if (!series.equals(placedOn)) {
            placed.clear();
        }
        placedOn = series;
        return at(step).map(frame -> placed.computeIfAbsent(step, unused -> CovariateFrames.on(frame, series))
                .covariates()
                .get(name));
    }

    public void removeUpTo(long step) {
        if (!byStep.isEmpty()) {
            byStep.headMap(step, true).clear();
            placed.keySet().retainAll(byStep.keySet());
        }
    }

    public void retain(List<String> names) {
        byStep.replaceAll((step, frame) -> CovariateFrames.only(frame, names));
        byStep.values().removeIf(frame -> frame.covariates().isEmpty());
        placed.clear();
    }

    public boolean isEmpty() {
        return byStep.isEmpty();
    }

    /** The ids are written once for each run of steps that share them. */
    public void save(StateWriter out) {
        out.writeInt(byStep.size());
        List<String> series = List.of();
        for (Frame frame : byStep.values()) {
            out.writeLong(frame.step());
            out.writeBoolean(frame.series().equals(series));
            if (!frame.series().equals(series)) {
                series = frame.series();
                out.writeTexts(series);
            }
            out.writeTexts(List.copyOf(new TreeSet<>(frame.covariates().keySet())));
            new TreeMap<>(frame.covariates()).values().forEach(out::writeDoubles);
        }
    }

    public void restore(StateReader in) {
        List<String> series = List.of();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            long step = in.readLong();
            series = in.readBoolean() ? series : List.copyOf(in.readTexts());
            Map<String, double[]> covariates = new HashMap<>();
            in.readTexts().forEach(name -> covariates.put(name, in.readDoubles()));
            put(Frame.ofCovariates(step, series, covariates));
        }
    }
}

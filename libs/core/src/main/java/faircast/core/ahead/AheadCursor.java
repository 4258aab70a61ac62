package faircast.core.ahead;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Goes through recorded data ahead of an origin, and gives each step's known-ahead covariates once. */
public final class AheadCursor {
    private final List<String> names;
    private final List<Frame> frames;
    private int next;

    /** @param others frames of the steps that have only covariates */
    public AheadCursor(Panel panel, List<Frame> frames, List<Frame> others) {
        this.names = panel.knownAhead();
        this.frames = names.isEmpty()
                ? List.of()
                : Stream.concat(frames.stream(), others.stream())
                        .sorted(Comparator.comparingLong(Frame::step))
                        .toList();
    }

    /** Those of the steps from one to another, both included, that it has not yet passed. */
    public List<Frame> take(long first, long last) {
        int from = next;
        while (next < frames.size() && frames.get(next).step() <= last) {
            next++;
        }
        return frames.subList(from, next).stream()
                .filter(frame -> frame.step() >= first)
                .map(frame -> CovariateFrames.only(frame, names))
                .filter(frame -> !frame.covariates().isEmpty())
                .toList();
    }
}

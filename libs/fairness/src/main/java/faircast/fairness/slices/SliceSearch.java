package faircast.fairness.slices;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.report.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The outcome of one search: a few candidates by each measure.
 *
 * @param compared how many slices had enough series to be judged
 */
record SliceSearch(Slice.Steps steps, long compared, List<Candidate> candidates) {
    static SliceSearch of(List<Dimension> dimensions, List<MeasuredSeries> measures, Slice.Steps steps) {
        List<Candidate> candidates = new ArrayList<>();
        long compared = 0;
        for (MeasuredSeries measured : measures) {
            SliceScan scan = new SliceScan(dimensions, measured);
            compared = Math.max(compared, scan.compared());
            candidates.addAll(scan.candidates(steps));
        }
        return new SliceSearch(steps, compared, List.copyOf(candidates));
    }

    void save(StateWriter out) {
        out.writeLong(steps.first());
        out.writeLong(steps.last());
        out.writeLong(compared);
        out.writeInt(candidates.size());
        candidates.forEach(candidate -> candidate.save(out));
    }

    static SliceSearch restore(StateReader in) {
        return new SliceSearch(
                new Slice.Steps(in.readLong(), in.readLong()),
                in.readLong(),
                Stream.generate(() -> Candidate.restore(in)).limit(in.readInt()).toList());
    }
}

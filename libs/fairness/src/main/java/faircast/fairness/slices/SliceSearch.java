package faircast.fairness.slices;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.report.Slice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The outcome of one search, over every attribute and pair of attributes, for the worst-served slice by each measure.
 *
 * <p>Slices are ranked by {@code z^2 - 2 ln(the number of slices of the same attributes)}, which is about the logarithm
 * of a Bonferroni-adjusted p-value. So a second attribute is named only if it adds more than chance would.
 *
 * @param compared how many slices had enough series to be judged
 */
record SliceSearch(Slice.Steps steps, long compared, List<Candidate> candidates) {
    /** The chance that some slice of some measure passes {@link Candidate#chanceZ}, if attributes make no difference. */
    private static final double MAX_CHANCE = 0.02;

    /** The best of the slices of one attribute, or of one pair. */
    private record Best(List<Slice.Condition> conditions, double z, long compared) {
        double rank() {
            return z * z - 2 * Math.log((double) compared);
        }
    }

    static SliceSearch of(List<Dimension> dimensions, List<MeasuredSeries> measures, Slice.Steps steps) {
        List<Candidate> candidates = new ArrayList<>();
        long compared = 0;
        for (MeasuredSeries measured : measures) {
            List<Best> bests = bestOfEachPair(dimensions, measured);
            compared =
                    Math.max(compared, bests.stream().mapToLong(Best::compared).sum());
            double tests = (double) measures.size() * bests.size();
            bests.stream()
                    .filter(best -> best.z > 0)
                    .max(Comparator.comparingDouble(Best::rank))
                    .ifPresent(best -> candidates.add(new Candidate(
                            best.conditions, measured.measure(), steps, best.z, chanceZ(tests * best.compared))));
        }
        return new SliceSearch(steps, compared, List.copyOf(candidates));
    }

    private static double chanceZ(double tests) {
        return -new NormalDistribution().inverseCumulativeProbability(MAX_CHANCE / tests);
    }

    private static List<Best> bestOfEachPair(List<Dimension> dimensions, MeasuredSeries measured) {
        List<Best> bests = new ArrayList<>();
        for (int first = 0; first < dimensions.size(); first++) {
            Dimension rows = dimensions.get(first);
            Stream.concat(
                            Stream.of(Dimension.whole(rows.codes().length)),
                            dimensions.stream().skip(first + 1L))
                    .filter(columns -> !columns.attribute().equals(rows.attribute()))
                    .flatMap(columns -> bestOf(rows, columns, measured).stream())
                    .forEachOrdered(bests::add);
        }
        return bests;
    }

    /** Absent if no slice can be judged. Its z is 0 if none is served worse. */
    private static Optional<Best> bestOf(Dimension rows, Dimension columns, MeasuredSeries measured) {
        CrossTable table = new CrossTable(rows, columns, measured);
        List<Slice.Condition> conditions = List.of();
        double highest = 0;
        long compared = 0;
        for (Dimension.Range row : rows.ranges()) {
            for (Dimension.Range column : columns.ranges()) {
                SliceSums slice = table.of(row, column);
                if (measured.canJudge(slice)) {
                    compared++;
                    if (slice.z(measured.all()) > highest && measured.isWorse(slice)) {
                        highest = slice.z(measured.all());
                        conditions = Stream.concat(row.conditions().stream(), column.conditions().stream())
                                .toList();
                    }
                }
            }
        }
        return compared == 0 ? Optional.empty() : Optional.of(new Best(conditions, highest, compared));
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

package faircast.fairness.slices;

import faircast.fairness.report.Slice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Compares every slice of one attribute or of two by one measure, and picks a few different ones to be confirmed.
 *
 * <pre>
 * rank = z^2 * 0.85^(values and bounds that it takes to say it) - 2 ln(slices of the same attributes)
 * </pre>
 *
 * <p>Without the factor, that is about the logarithm of a Bonferroni-adjusted p-value. But real series fail together
 * with their neighbours, so some further bound nearly always adds more than chance would. The factor keeps "counties in
 * Ohio" from being trimmed to a part of them that no reader could act on.
 */
final class SliceScan {
    /** The chance that some slice of some measure passes {@link Candidate#chanceZ}, if attributes make no difference. */
    private static final double MAX_CHANCE = 0.02;

    private static final double KEPT_PER_TERM = 0.85;

    /** The worst slice of one run of steps is often a passing outbreak, behind which a lasting one would be missed. */
    private static final int MAX_CANDIDATES = 5;

    /** Most of the highest ranks are variants of one slice. Each takes a pass over the series to tell. */
    private static final int MAX_EXAMINED = 500;

    /** Two slices are variants if they share more than this much of the smaller. */
    private static final double MAX_SHARED = 0.5;

    private final MeasuredSeries measured;
    private final List<Ranked> ranked = new ArrayList<>();
    private int pairs;
    private long compared;

    /** A range of each of two dimensions. */
    private record Cell(Dimension rows, Dimension.Range row, Dimension columns, Dimension.Range column, double z) {
        double merit() {
            return z * z * Math.pow(KEPT_PER_TERM, row.terms() + column.terms());
        }

        BitSet members() {
            BitSet members = rows.membersOf(row);
            members.and(columns.membersOf(column));
            return members;
        }
    }

    /** @param rivals how many slices of the same two dimensions were compared */
    private record Ranked(Cell cell, long rivals) {
        double rank() {
            return cell.merit() - 2 * Math.log((double) rivals);
        }
    }

    SliceScan(List<Dimension> dimensions, MeasuredSeries measured) {
        this.measured = measured;
        for (int first = 0; first < dimensions.size(); first++) {
            Dimension rows = dimensions.get(first);
            Stream.concat(
                            Stream.of(Dimension.whole(rows.codes().length)),
                            dimensions.stream().skip(first + 1L))
                    .filter(columns -> !columns.attribute().equals(rows.attribute()))
                    .forEachOrdered(columns -> scan(rows, columns));
        }
    }

    /** Keeps the best slice within each range of the rows. */
    private void scan(Dimension rows, Dimension columns) {
        CrossTable table = new CrossTable(rows, columns, measured);
        List<Cell> bests = new ArrayList<>();
        long judged = 0;
        for (Dimension.Range row : rows.ranges()) {
            List<Cell> worse = new ArrayList<>();
            for (Dimension.Range column : columns.ranges()) {
                SliceSums slice = table.of(row, column);
                if (measured.canJudge(slice)) {
                    judged++;
                    if (slice.score() > 0 && measured.isWorse(slice)) {
                        worse.add(new Cell(rows, row, columns, column, slice.z(measured.all())));
                    }
                }
            }
            worse.stream().max(Comparator.comparingDouble(Cell::merit)).ifPresent(bests::add);
        }
        for (Cell best : bests) {
            ranked.add(new Ranked(best, judged));
        }
        pairs += judged > 0 ? 1 : 0;
        compared += judged;
    }

    /** How many slices had enough series to be judged. */
    long compared() {
        return compared;
    }

    /** The highest first. */
    List<Candidate> candidates(Slice.Steps steps) {
        List<Candidate> candidates = new ArrayList<>();
        List<BitSet> taken = new ArrayList<>();
        List<Ranked> highest = ranked.stream()
                .sorted(Comparator.comparingDouble(Ranked::rank).reversed())
                .limit(MAX_EXAMINED)
                .toList();
        for (int i = 0; i < highest.size() && candidates.size() < MAX_CANDIDATES; i++) {
            BitSet members = highest.get(i).cell.members();
            if (taken.stream().noneMatch(other -> areVariants(members, other))) {
                taken.add(members);
                candidates.add(candidateOf(highest.get(i), steps));
            }
        }
        return candidates;
    }

    private static boolean areVariants(BitSet one, BitSet other) {
        BitSet shared = (BitSet) one.clone();
        shared.and(other);
        return shared.cardinality() > MAX_SHARED * Math.min(one.cardinality(), other.cardinality());
    }

    /** Each measure has an equal share of the chance, and so has each pair of dimensions within it. */
    private Candidate candidateOf(Ranked found, Slice.Steps steps) {
        double tests = (double) Slice.Measure.values().length * pairs * found.rivals;
        return new Candidate(
                Stream.concat(found.cell.row.conditions().stream(), found.cell.column.conditions().stream())
                        .toList(),
                measured.measure(),
                steps,
                found.cell.z,
                -new NormalDistribution().inverseCumulativeProbability(MAX_CHANCE / tests));
    }
}

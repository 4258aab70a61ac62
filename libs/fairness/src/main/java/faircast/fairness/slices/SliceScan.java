package faircast.fairness.slices;

import faircast.fairness.report.Slice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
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

    /** Most of the highest ranks are variants of one slice. Each takes passes over the series to tell. */
    private static final int MAX_EXAMINED = 500;

    private static final BinaryOperator<Cell> BETTER = BinaryOperator.maxBy(Comparator.comparingDouble(Cell::merit));

    private final MeasuredSeries measured;
    private final List<Ranked> ranked = new ArrayList<>();
    private int pairs;
    private long compared;

    /** A range of each of two dimensions. */
    private record Cell(Dimension rows, Dimension.Range row, Dimension columns, Dimension.Range column, double z) {
        double merit() {
            return meritAt(z);
        }

        double meritAt(double score) {
            return score * score * Math.pow(KEPT_PER_TERM, row.terms() + column.terms());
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
            return rankAt(cell.z);
        }

        double rankAt(double z) {
            return cell.meritAt(z) - 2 * Math.log((double) rivals);
        }
    }

    /** @param unexplained those of its series that are in no candidate so far, by their places in the catalog */
    private record Examined(Ranked slice, BitSet unexplained) {}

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

    /** Keeps the best slice within each range of either dimension. */
    private void scan(Dimension rows, Dimension columns) {
        CrossTable table = new CrossTable(rows, columns, measured);
        Map<Integer, Cell> bestByRow = new TreeMap<>();
        Map<Integer, Cell> bestByColumn = new TreeMap<>();
        long judged = 0;
        for (int i = 0; i < rows.ranges().size(); i++) {
            for (int j = 0; j < columns.ranges().size(); j++) {
                Dimension.Range row = rows.ranges().get(i);
                Dimension.Range column = columns.ranges().get(j);
                SliceSums slice = table.of(row, column);
                if (measured.canJudge(slice)) {
                    judged++;
                    if (slice.score() > 0 && measured.isWorse(slice)) {
                        Cell cell = new Cell(rows, row, columns, column, slice.z(measured.all()));
                        bestByRow.merge(i, cell, BETTER);
                        bestByColumn.merge(j, cell, BETTER);
                    }
                }
            }
        }
        List<Cell> bests = new ArrayList<>(bestByRow.values());
        bestByColumn.values().stream()
                .filter(cell -> !bestByRow.containsValue(cell))
                .forEach(bests::add);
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

    /** The highest first. Each later one is ranked by its series that are in no earlier one, so it is no mere variant. */
    List<Candidate> candidates(Slice.Steps steps) {
        List<Examined> examined = ranked.stream()
                .sorted(Comparator.comparingDouble(Ranked::rank).reversed())
                .limit(MAX_EXAMINED)
                .map(slice -> new Examined(slice, slice.cell.members()))
                .toList();
        List<Candidate> candidates = new ArrayList<>();
        Optional<Ranked> next = highestOf(examined);
        while (next.isPresent() && candidates.size() < MAX_CANDIDATES) {
            candidates.add(candidateOf(next.get(), steps));
            BitSet explained = next.get().cell.members();
            examined.forEach(other -> other.unexplained.andNot(explained));
            next = highestOf(examined);
        }
        return candidates;
    }

    private Optional<Ranked> highestOf(List<Examined> examined) {
        Optional<Ranked> highest = Optional.empty();
        double highestRank = Double.NEGATIVE_INFINITY;
        for (Examined one : examined) {
            SliceSums sums = measured.sumsOf(one.unexplained);
            double rank = one.slice.rankAt(sums.z(measured.all()));
            if (measured.canJudge(sums) && sums.score() > 0 && rank > highestRank) {
                highest = Optional.of(one.slice);
                highestRank = rank;
            }
        }
        return highest;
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

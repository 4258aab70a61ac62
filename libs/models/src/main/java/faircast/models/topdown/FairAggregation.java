package faircast.models.topdown;

import faircast.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups series that move alike and have a like share of the protected attribute, by binary hierarchical k-medoids.
 *
 * <pre>
 * distance(i, j) = sum over steps of |slope(i) - slope(j)|  +  mu * |share(i) - share(j)|
 * </pre>
 *
 * <p>The first term is the short time series (STS) distance between standardised series, and the second their
 * statistical disparity.
 */
public final class FairAggregation {
    /** Every pair of series has a distance, and these take 100 MB. */
    private static final int MAX_SERIES = 5_000;

    private static final int NONE = -1;

    private final float[][] shapeDistances;
    private final double[] shares;

    public FairAggregation(FilledHistory filled) {
        int count = filled.count();
        if (count > MAX_SERIES) {
            throw new InputException("fair aggregation compares every pair of series, and takes at most " + MAX_SERIES
                    + " in a shard, not " + count + "; shard by hierarchy.by, or use hierarchy.aggregation: standard");
        }
        double[][] slopes = IntStream.range(0, count)
                .mapToObj(filled::valuesOf)
                .map(FairAggregation::standardSlopes)
                .toArray(double[][]::new);
        shapeDistances = new float[count][count];
        for (int one = 0; one < count; one++) {
            for (int other = 0; other < one; other++) {
                shapeDistances[one][other] = (float) sumOfGaps(slopes[one], slopes[other]);
                shapeDistances[other][one] = shapeDistances[one][other];
            }
        }
        // A series whose share is unknown is given the mean, so that it is drawn to neither end.
        double[] known = IntStream.range(0, count)
                .mapToDouble(series -> filled.shareOf(List.of(series)))
                .toArray();
        double mean = Arrays.stream(known).filter(Double::isFinite).average().orElse(0);
        shares = Arrays.stream(known)
                .map(share -> Double.isNaN(share) ? mean : share)
                .toArray();
    }

    /** Splits the series in two, and each half again, until no cluster has more than {@code maxSize}. */
    public SeriesTree cluster(double mu, int maxSize) {
        return split(IntStream.range(0, shares.length).toArray(), mu, maxSize);
    }

    double distance(int one, int other, double mu) {
        return shapeDistances[one][other] + mu * Math.abs(shares[one] - shares[other]);
    }

    private SeriesTree split(int[] members, double mu, int maxSize) {
        List<Integer> all = Arrays.stream(members).boxed().toList();
        if (members.length <= maxSize) {
            return new SeriesTree(all, List.of());
        }
        Medoids medoids = medoidsOf(members, mu);
        List<Integer> left = new ArrayList<>();
        List<Integer> right = new ArrayList<>();
        for (int member : members) {
            double lead = distance(member, medoids.second(), mu) - distance(member, medoids.first(), mu);
            // A tie goes to the smaller half, so that series which are all alike still split, and evenly.
            boolean goesLeft = lead == 0 ? left.size() <= right.size() : lead > 0;
            (goesLeft ? left : right).add(member);
        }
        SeriesTree one = split(toArray(left), mu, maxSize);
        SeriesTree other = split(toArray(right), mu, maxSize);
        return new SeriesTree(all, left.size() <= right.size() ? List.of(one, other) : List.of(other, one));
    }

    /** Two members, and the sum of every member's distance to the nearer of them. */
    private record Medoids(int first, int second, double cost) {}

    /** Starts from the most central member, and replaces each medoid in turn by the best there is while that helps. */
    private Medoids medoidsOf(int[] members, double mu) {
        Medoids best =
                withBestPartner(members, withBestPartner(members, NONE, mu).second(), mu);
        Medoids next = withBestPartner(members, best.second(), mu);
        while (next.cost() < best.cost()) {
            best = next;
            next = withBestPartner(members, best.second(), mu);
        }
        return best;
    }

    /** The best second medoid for one that is kept. If {@code NONE} is kept, that is the most central member. */
    private Medoids withBestPartner(int[] members, int kept, double mu) {
        double[] toKept = Arrays.stream(members)
                .mapToDouble(member -> kept == NONE ? Double.POSITIVE_INFINITY : distance(kept, member, mu))
                .toArray();
        Medoids best = new Medoids(kept, members[0], Double.POSITIVE_INFINITY);
        for (int partner : members) {
            double cost = 0;
            for (int at = 0; at < members.length && cost < best.cost(); at++) {
                cost += Math.min(toKept[at], distance(partner, members[at], mu));
            }
            if (partner != kept && cost < best.cost()) {
                best = new Medoids(kept, partner, cost);
            }
        }
        return best;
    }

    /** A series' changes from step to step, in its own standard deviations; all 0 for a constant one. */
    private static double[] standardSlopes(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double deviation = Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
        return IntStream.range(1, values.length)
                .mapToDouble(step -> deviation == 0 ? 0 : (values[step] - values[step - 1]) / deviation)
                .toArray();
    }

    private static double sumOfGaps(double[] one, double[] other) {
        double sum = 0;
        for (int step = 0; step < one.length; step++) {
            sum += Math.abs(one[step] - other[step]);
        }
        return sum;
    }

    private static int[] toArray(List<Integer> members) {
        return members.stream().mapToInt(Integer::intValue).toArray();
    }
}

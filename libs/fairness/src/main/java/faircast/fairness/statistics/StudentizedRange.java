package faircast.fairness.statistics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * The distribution of the range of k normal values over an independent estimate s of their deviation.
 *
 * <pre>
 * P(range &gt; w) = k * integral of phi(z) * (Phi(z)^(k-1) - (Phi(z) - Phi(z - w))^(k-1)) dz
 * P(Q &gt; q)     = E[P(range &gt; q * s)],  freedom * s^2 ~ chi-squared(freedom)
 * </pre>
 *
 * <p>Both integrands are smooth and vanish at the ends, where the trapezoid rule converges fastest. The first is
 * tabulated once for each k, since a report asks for every pair of its groups.
 */
final class StudentizedRange {
    private static final int PER_UNIT = 128;
    private static final int MAX_RANGE = 16 * PER_UNIT;
    private static final int REACH = 12 * PER_UNIT;
    private static final int STRIDE = PER_UNIT / 8;
    private static final int NODES = 400;

    /** Phi at {@code (i - REACH - MAX_RANGE) / PER_UNIT}. */
    private static final double[] NORMAL = IntStream.rangeClosed(-REACH - MAX_RANGE, REACH)
            .mapToDouble(i -> Erf.erfc(-i / (PER_UNIT * Math.sqrt(2))) / 2)
            .toArray();

    private static final Map<Integer, double[]> RANGE_TAILS = new ConcurrentHashMap<>();

    private StudentizedRange() {}

    static double upperTail(double q, int groups, double freedom) {
        double[] tails = RANGE_TAILS.computeIfAbsent(groups, StudentizedRange::rangeTails);
        // The variable is log s, whose density has a long left tail when there are few degrees of freedom.
        double reach = 6 / Math.sqrt(freedom);
        double from = -reach - 25 / freedom;
        double sum = 0;
        double weights = 0;
        for (int node = 0; node <= NODES; node++) {
            double logS = from + (reach - from) * node / NODES;
            double s = Math.exp(logS);
            double weight = Math.exp(freedom * (logS - (s * s - 1) / 2));
            sum += weight * interpolate(tails, q * s * PER_UNIT);
            weights += weight;
        }
        return Math.max(0, Math.min(1, sum / weights));
    }

    private static double[] rangeTails(int groups) {
        double[] tails = new double[MAX_RANGE + 1];
        for (int z = -REACH; z <= REACH; z += STRIDE) {
            double x = (double) z / PER_UNIT;
            double weight = groups * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI) * STRIDE / PER_UNIT;
            int at = z + REACH + MAX_RANGE;
            double allBelow = Math.pow(NORMAL[at], groups - 1);
            for (int w = 0; w <= MAX_RANGE; w++) {
                tails[w] += weight * (allBelow - Math.pow(NORMAL[at] - NORMAL[at - w], groups - 1));
            }
        }
        return tails;
    }

    /** The cubic through the four nearest entries. */
    private static double interpolate(double[] table, double position) {
        if (position >= MAX_RANGE - 2) {
            return 0;
        }
        int i = Math.max(1, (int) position);
        double t = position - i;
        return (t + 1) * (t - 2) * (table[i] * (t - 1) - table[i + 1] * t) / 2
                + t * (t - 1) * (table[i + 2] * (t + 1) - table[i - 1] * (t - 2)) / 6;
    }
}

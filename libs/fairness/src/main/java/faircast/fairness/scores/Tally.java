package faircast.fairness.scores;

import java.util.Arrays;

/** Every {@link Sum} of one set of scores, such as a series' or a horizon's. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every sum on the hot path.
public final class Tally {
    static final int WIDTH = Sum.values().length;

    private final double[] sums;

    public Tally() {
        this(new double[WIDTH]);
    }

    private Tally(double[] sums) {
        this.sums = sums;
    }

    /** From the sums in the order of {@link Sum}. Any that are left off the end are not known. */
    public static Tally of(double[] sums) {
        double[] all = Arrays.copyOf(sums, WIDTH);
        Arrays.fill(all, Math.min(sums.length, WIDTH), WIDTH, Double.NaN);
        return new Tally(all);
    }

    public double[] toArray() {
        return sums.clone();
    }

    public double get(Sum sum) {
        return sums[sum.ordinal()];
    }

    public double count() {
        return get(Sum.COUNT);
    }

    /** The sum over the number of scores; NaN when there are none. */
    public double mean(Sum sum) {
        return get(sum) / count();
    }

    public void add(Tally other) {
        for (int i = 0; i < WIDTH; i++) {
            sums[i] += other.sums[i];
        }
    }

    void add(Sum sum, double amount) {
        sums[sum.ordinal()] += amount;
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    /** Adds the sums that follow from the outcome that some scores share. */
    void addOutcome(double outcome, double count, double absoluteError) {
        if (outcome != 0) {
            add(Sum.ABSOLUTE_OUTCOME, count * Math.abs(outcome));
            add(Sum.NONZERO, count);
            add(Sum.RELATIVE_ERROR, absoluteError / Math.abs(outcome));
        }
    }
}

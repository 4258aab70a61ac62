package faircast.core.numeric;

/** Moves a quantile from its median, or toward it, by a factor. */
public final class Stretch {
    private Stretch() {}

    /**
     * Near the floor, the factor divides a quantile's distance from that instead. So none takes a quantile to the floor,
     * since a large count is never 0, or lifts one off it, since a small count often is. The two rules meet without a jump.
     */
    public static double of(double quantile, double median, double floor, double factor) {
        boolean isNearFloor = quantile < median && quantile - floor < (median - quantile) * factor;
        return isNearFloor ? floor + (quantile - floor) / factor : median + (quantile - median) * factor;
    }
}

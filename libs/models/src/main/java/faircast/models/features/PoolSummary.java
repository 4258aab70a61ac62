package faircast.models.features;

/**
 * A pool of series at one origin, such as the counties of a state. A change is taken over the series that have both
 * values, so that a missing value is not read as a drop.
 */
final class PoolSummary {
    private final float[] changes = new float[FeatureSpec.KEY_LAGS];
    private float seasonalResidual;
    private float logPerCapita;

    /** Overwrites this summary with that of the series at these positions, and returns it. */
    PoolSummary measure(int[] members, OriginView view) {
        boolean isLog = view.spec().transform().isLog();
        for (int index = 0; index < changes.length; index++) {
            changes[index] = (float)
                    (isLog
                            ? growthOfSum(members, view, view.rawAtKeyLags[index])
                            : meanChange(members, view, view.recent[view.keyLags[index]]));
        }
        boolean hasCycles = view.seasonalAhead.length > 0;
        seasonalResidual = hasCycles ? (float) meanChange(members, view, view.seasonalAhead[0][0].mean()) : 0;
        logPerCapita = (float) logPerCapita(members, view);
        return this;
    }

    /** The change since each {@linkplain FeatureSpec#keyLags key lag}. */
    float[] changes() {
        return changes;
    }

    /** How far the series are above their seasonal means in the shortest cycle. */
    float seasonalResidual() {
        return seasonalResidual;
    }

    float logPerCapita() {
        return logPerCapita;
    }

    /**
     * The logarithm of the level per capita, or per series if the panel has no population. It is NaN if no member has
     * both a value and a population, or if the panel is not on a logarithmic scale.
     */
    static double logPerCapita(int[] members, OriginView view) {
        Transform transform = view.spec().transform();
        if (!transform.isLog()) {
            return Double.NaN;
        }
        double sum = transform.knee();
        double population = 0;
        for (int series : members) {
            double own = view.staticFeatures().series().get(series).population();
            if (own > 0 && view.rawAtOrigin[series] >= 0) {
                sum += view.rawAtOrigin[series];
                population += own;
            }
        }
        return population > 0 ? StrictMath.log(sum / population) : Double.NaN;
    }

    /** Counts are added before their logarithm is taken, so that a small series' noise does not drown the rest. */
    private static double growthOfSum(int[] members, OriginView view, double[] rawBefore) {
        if (members.length == 0) {
            return 0;
        }
        double now = 0;
        double before = 0;
        for (int series : members) {
            if (!Double.isNaN(view.rawAtOrigin[series] + rawBefore[series])) {
                now += view.rawAtOrigin[series];
                before += rawBefore[series];
            }
        }
        Transform transform = view.spec().transform();
        return (transform.forward(now) - transform.forward(before))
                / view.scale(members[0]).unit();
    }

    /** The mean change from some transformed values to those at the origin, each in its own series' unit. */
    private static double meanChange(int[] members, OriginView view, double[] from) {
        double sum = 0;
        int count = 0;
        for (int series : members) {
            double change = view.recent[0][series] - from[series];
            if (!Double.isNaN(change)) {
                sum += FeatureRows.clip(change / view.scale(series).unit());
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }
}

package faircast.models.samples;

/**
 * Sums up several series at one origin: their change since each mark, how far they are from what is usual, and their
 * level per head. A change is taken over the series that have both values, so a missing one is not read as a drop.
 */
final class PoolSummary {
    static final int FEATURES = 6;

    private PoolSummary() {}

    static float[] describe(int[] members, OriginView view, Transform transform) {
        float[] features = new float[FEATURES];
        for (int keyLag = 0; keyLag < view.keyLags.length; keyLag++) {
            features[keyLag] = (float)
                    (transform.isLog() ? growth(members, view, keyLag, transform) : change(members, view, keyLag));
        }
        features[4] = view.ahead.length == 0 ? 0 : (float) meanGap(members, view, view.ahead[0][0].mean());
        features[5] = (float) (transform.isLog() ? perCapita(members, view, transform) : Double.NaN);
        return features;
    }

    /** Counts are added before their logarithm is taken, so that a small series' noise does not drown the rest. */
    private static double growth(int[] members, OriginView view, int keyLag, Transform transform) {
        double now = 0;
        double before = 0;
        for (int series : members) {
            if (!Double.isNaN(view.rawValues[0][series] + view.rawValues[keyLag + 1][series])) {
                now += view.rawValues[0][series];
                before += view.rawValues[keyLag + 1][series];
            }
        }
        return members.length == 0
                ? 0
                : (transform.forward(now) - transform.forward(before))
                        / view.scale(members[0]).unit();
    }

    private static double change(int[] members, OriginView view, int keyLag) {
        return meanGap(members, view, view.recent[view.keyLags[keyLag]]);
    }

    private static double meanGap(int[] members, OriginView view, double[] from) {
        double sum = 0;
        int count = 0;
        for (int series : members) {
            double gap = view.recent[0][series] - from[series];
            if (!Double.isNaN(gap)) {
                sum += Features.limited(gap / view.scale(series).unit());
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    /** The logarithm of the level per head, or per series where there is no population. */
    static double perCapita(int[] members, OriginView view, Transform transform) {
        double sum = transform.knee();
        double population = 0;
        for (int series : members) {
            double own = view.staticFeatures.series().get(series).population();
            if (own > 0 && view.rawValues[0][series] >= 0) {
                sum += view.rawValues[0][series];
                population += own;
            }
        }
        return population > 0 ? StrictMath.log(sum / population) : Double.NaN;
    }
}

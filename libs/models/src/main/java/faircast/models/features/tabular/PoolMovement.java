package faircast.models.features.tabular;

/** How a pool of series has moved up to an origin: a whole shard, a state's counties, or a county's neighbours. */
final class PoolMovement {
    static final int[] LAGS = {1, 2, 4};

    /** One wild series must not move a pool's mean by more than this many of its units, for each step. */
    private static final double MAX_UNITS = 4;

    /** By lag: the mean of the series' changes, each in its own unit. */
    final double[] meanChanges = new double[LAGS.length];

    /** By lag: the logarithm of their sum's growth, in which a small series' noise does not drown the rest. */
    final double[] growths = new double[LAGS.length];

    /** The logarithm of their level per capita; NaN if the panel has no population. */
    double logPerCapita;

    /** Overwrites this with the movement of the series at these positions, and returns it. */
    PoolMovement measure(int[] members, ShardOrigin origin) {
        for (int index = 0; index < LAGS.length; index++) {
            meanChanges[index] = meanChange(members, origin, LAGS[index]);
            growths[index] = growth(members, origin, LAGS[index]);
        }
        logPerCapita = logPerCapita(members, origin);
        return this;
    }

    private static double meanChange(int[] members, ShardOrigin origin, int lag) {
        double most = MAX_UNITS * Math.sqrt(lag);
        double sum = 0;
        int count = 0;
        for (int series : members) {
            double change = (origin.recent[0][series] - origin.recent[lag][series]) / origin.statistics.units[series];
            if (!Double.isNaN(change)) {
                sum += Math.max(-most, Math.min(most, change));
                count++;
            }
        }
        return sum / count;
    }

    private static double growth(int[] members, ShardOrigin origin, int lag) {
        double knee = origin.spec.transform().knee();
        if (knee == 0) {
            return Double.NaN;
        }
        double now = knee;
        double before = knee;
        int count = 0;
        for (int series : members) {
            if (origin.raw[0][series] >= 0 && origin.raw[lag][series] >= 0) {
                now += origin.raw[0][series];
                before += origin.raw[lag][series];
                count++;
            }
        }
        return count == 0 ? Double.NaN : StrictMath.log(now / before);
    }

    static double logPerCapita(int[] members, ShardOrigin origin) {
        if (!origin.spec.transform().isOn()
                || origin.history.panel().population().isEmpty()) {
            return Double.NaN;
        }
        double sum = origin.spec.transform().knee();
        double population = 0;
        for (int series : members) {
            double own = origin.staticFeatures.series().get(series).population();
            if (own > 0 && origin.raw[0][series] >= 0) {
                sum += origin.raw[0][series];
                population += own;
            }
        }
        return population > 0 ? StrictMath.log(sum / population) : Double.NaN;
    }
}

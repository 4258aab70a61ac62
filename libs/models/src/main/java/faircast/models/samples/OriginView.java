package faircast.models.samples;

import faircast.core.history.History;
import faircast.models.samples.TransformedHistory.SeasonalMean;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A shard as it looked from one origin. Rows are by series position. Nothing in them is later than the origin, except
 * in a fit that uses {@link TransformedHistory#withHindsight}, which sees no further than its own training data.
 */
public final class OriginView {
    /** How many steps a newcomer's scale is taken from, where it needs one of its own. */
    private static final int NEWCOMER_STEPS = 64;

    /** The lags at which pools and neighbours are looked at. */
    final int[] keyLags;

    final StaticFeatures staticFeatures;
    /** Transformed values by lag, from 0. */
    final double[][] recent;
    /** The values themselves, at the origin and then at each mark. */
    final double[][] rawValues;
    /** By cycle: what is usual at the origin and at each horizon. */
    final SeasonalMean[][] ahead;
    /** By cycle: what was usual at each mark. */
    final SeasonalMean[][] behind;
    /** By covariate, then lag. */
    final double[][][] covariates;

    final double[] calendar;
    /** By pool: see {@link PoolSummary}. */
    final float[][] pools;

    private final Map<Integer, double[]> calendars = new HashMap<>();
    private final History history;
    private final FeatureSpec spec;
    private final long origin;

    public OriginView(
            History history,
            long origin,
            FeatureSpec spec,
            StaticFeatures staticFeatures,
            TransformedHistory transformed) {
        this.history = history;
        this.spec = spec;
        this.origin = origin;
        this.staticFeatures = staticFeatures;
        this.keyLags = keyLags(spec.lags());
        this.recent = IntStream.range(0, spec.lags())
                .mapToObj(lag -> transformed.values(history, origin - lag))
                .toArray(double[][]::new);
        this.rawValues = IntStream.concat(IntStream.of(0), IntStream.of(keyLags))
                .mapToObj(lag -> history.values(origin - lag))
                .toArray(double[][]::new);
        this.ahead = usual(transformed, IntStream.rangeClosed(0, spec.horizon()).toArray());
        this.behind = usual(transformed, IntStream.of(keyLags).map(lag -> -lag).toArray());
        this.covariates = spec.exogenous().covariates().stream()
                .map(input -> IntStream.range(0, spec.lags())
                        .mapToObj(lag -> history.covariate(input.name(), origin - lag))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        this.calendar = CalendarFeatures.features(spec.cycles(), origin);
        this.pools = new float[staticFeatures.pools().size()][];
    }

    /** Four lags from 1 to the oldest, closer together at the recent end. */
    static int[] keyLags(int lags) {
        int oldest = lags - 1;
        return new int[] {1, Math.min(oldest, oldest > 8 ? 3 : 2), Math.min(oldest, Math.max(3, lags / 2)), oldest};
    }

    private SeasonalMean[][] usual(TransformedHistory transformed, int[] offsets) {
        return IntStream.range(0, spec.cycles().size())
                .mapToObj(cycle -> IntStream.of(offsets)
                        .mapToObj(offset -> transformed.seasonalMean(history, cycle, origin + offset, origin))
                        .toArray(SeasonalMean[]::new))
                .toArray(SeasonalMean[][]::new);
    }

    public StaticFeatures staticFeatures() {
        return staticFeatures;
    }

    /** Whether a series has a value recent enough to be forecast from. */
    public boolean has(int series) {
        return series < staticFeatures.series().size() && age(series) < recent.length;
    }

    /** The value of one of the design's covariates, some steps before the origin. */
    public double covariate(int covariate, int lag, int series) {
        return covariates[covariate][lag][series];
    }

    /** The calendar some steps after the origin. */
    public double[] calendar(int steps) {
        return calendars.computeIfAbsent(steps, unused -> CalendarFeatures.features(spec.cycles(), origin + steps));
    }

    long origin() {
        return origin;
    }

    /** How many steps old a series' newest value is; {@code lags} if it has none that recent. */
    int age(int series) {
        int age = 0;
        while (age < recent.length && Double.isNaN(recent[age][series])) {
            age++;
        }
        return age;
    }

    Scale scale(int series) {
        return staticFeatures
                .series()
                .get(series)
                .scale()
                .orElseGet(() -> Scale.of(
                                IntStream.range(0, NEWCOMER_STEPS)
                                        .mapToDouble(lag -> history.values(origin - lag)[series])
                                        .toArray(),
                                spec.unitLag())
                        .positive());
    }
}

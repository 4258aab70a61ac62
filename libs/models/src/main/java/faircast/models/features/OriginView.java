package faircast.models.features;

import faircast.core.history.History;
import faircast.models.features.TransformedHistory.SeasonalMean;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A shard as it looked from one origin: the arrays that features are computed from. Nothing in them is later than the
 * origin, except the inputs that are known ahead.
 */
public final class OriginView {
    /** A series that has no other scale takes one from this many of its newest steps. */
    private static final int UNSEEN_SCALE_STEPS = 64;

    final int[] keyLags;
    /** {@code [lag][series]}: transformed values, from lag 0. */
    final double[][] recent;
    /** {@code [series]}: values before the transform. */
    final double[] rawAtOrigin;
    /** {@code [key lag][series]} */
    final double[][] rawAtKeyLags;
    /** {@code [cycle][horizon]}, where horizon 0 is the origin. */
    final SeasonalMean[][] seasonalAhead;
    /** {@code [cycle][key lag]} */
    final SeasonalMean[][] seasonalBehind;
    /** {@code [covariate][lag][series]} */
    final double[][][] covariates;
    /** The calendar's columns at the origin. */
    final double[] calendar;

    /** {@code [input][horizon]}, where horizon 0 is the origin. */
    final AheadInput.Values[][] ahead;

    private final Supplier<ShardLinks> links;
    private final ShardScales scales;
    private final History history;
    private final TransformedHistory transformed;
    private final long origin;
    private final FeatureSpec spec;
    private final StaticFeatures staticFeatures;
    private final @Nullable PoolSummary[] pools;
    private final Map<Integer, double[]> calendars = new HashMap<>();
    private @Nullable SimilarPeriods similarPeriods;

    public OriginView(
            History history,
            long origin,
            FeatureSpec spec,
            StaticFeatures staticFeatures,
            Supplier<ShardLinks> links,
            TransformedHistory transformed) {
        this.links = links;
        this.scales = transformed.scales(history, origin);
        this.ahead = spec.exogenous().ahead().stream()
                .map(input -> IntStream.rangeClosed(0, spec.horizon())
                        .mapToObj(horizon -> input.at(origin + horizon, history))
                        .toArray(AheadInput.Values[]::new))
                .toArray(AheadInput.Values[][]::new);
        this.history = history;
        this.transformed = transformed;
        this.origin = origin;
        this.spec = spec;
        this.staticFeatures = staticFeatures;
        this.keyLags = spec.keyLags();
        this.recent = IntStream.range(0, spec.lags())
                .mapToObj(lag -> transformed.values(history, origin - lag))
                .toArray(double[][]::new);
        this.rawAtOrigin = history.values(origin);
        this.rawAtKeyLags = IntStream.of(keyLags)
                .mapToObj(lag -> history.values(origin - lag))
                .toArray(double[][]::new);
        this.seasonalAhead = seasonalMeans(
                transformed, IntStream.rangeClosed(0, spec.horizon()).toArray());
        this.seasonalBehind = seasonalMeans(
                transformed, IntStream.of(keyLags).map(lag -> -lag).toArray());
        this.covariates = spec.exogenous().covariates().stream()
                .map(input -> IntStream.range(0, spec.lags())
                        .mapToObj(lag -> history.covariate(input.name(), origin - lag))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        this.calendar = CalendarFeatures.values(spec.calendar(), origin);
        this.pools = new PoolSummary[staticFeatures.pools().size()];
    }

    private SeasonalMean[][] seasonalMeans(TransformedHistory transformed, int[] offsets) {
        return IntStream.range(0, spec.cycles().size())
                .mapToObj(cycle -> IntStream.of(offsets)
                        .mapToObj(offset -> transformed.seasonalMean(history, cycle, origin + offset, origin))
                        .toArray(SeasonalMean[]::new))
                .toArray(SeasonalMean[][]::new);
    }

    public long origin() {
        return origin;
    }

    public StaticFeatures staticFeatures() {
        return staticFeatures;
    }

    /** Whether a series has a value within the spec's lags, and so can be forecast. */
    public boolean has(int series) {
        return series < staticFeatures.series().size() && age(series) < recent.length;
    }

    /** The value of one of the spec's covariates, some steps before the origin; NaN if it is missing. */
    public double covariate(int covariate, int lag, int series) {
        return covariates[covariate][lag][series];
    }

    /** The calendar's columns at a horizon. */
    public double[] calendar(int horizon) {
        return calendars.computeIfAbsent(horizon, unused -> CalendarFeatures.values(spec.calendar(), origin + horizon));
    }

    FeatureSpec spec() {
        return spec;
    }

    /** How many steps old a series' newest value is; the number of lags if it has none that recent. */
    int age(int series) {
        int age = 0;
        while (age < recent.length && Double.isNaN(recent[age][series])) {
            age++;
        }
        return age;
    }

    /** One of {@link StaticFeatures#pools}, summarised on first use, since training visits few pools of an origin. */
    PoolSummary pool(int index) {
        PoolSummary summary = pools[index];
        if (summary == null) {
            summary = new PoolSummary().measure(staticFeatures.pools().get(index), this);
            pools[index] = summary;
        }
        return summary;
    }

    SimilarPeriods similarPeriods() {
        if (similarPeriods == null) {
            similarPeriods = new SimilarPeriods(history, origin, spec, transformed);
        }
        return similarPeriods;
    }

    public ShardLinks links() {
        return links.get();
    }

    /** Whether a series' scale is steady enough to train on. */
    boolean hasScale(int series) {
        return measuredScale(series).isPresent();
    }

    Scale scale(int series) {
        Optional<Scale> measured = measuredScale(series);
        return measured.isPresent() ? measured.get() : recentScale(series);
    }

    private Optional<Scale> measuredScale(int series) {
        return spec.scaling() == Scaling.STORED
                ? staticFeatures.series().get(series).storedScale()
                : scales.of(series);
    }

    private Scale recentScale(int series) {
        double[] values = IntStream.range(0, UNSEEN_SCALE_STEPS)
                .mapToDouble(lag -> spec.transform().forward(history.values(origin - lag)[series]))
                .toArray();
        return Scale.of(values, spec.unitLag()).positive();
    }
}

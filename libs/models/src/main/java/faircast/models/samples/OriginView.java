package faircast.models.samples;

import faircast.core.history.History;
import faircast.models.samples.TransformedHistory.Usual;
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
    final int[] marks;

    final StaticFeatures seating;
    /** Transformed values by lag, from 0. */
    final double[][] recent;
    /** The values themselves, at the origin and then at each mark. */
    final double[][] plain;
    /** By cycle: what is usual at the origin and at each horizon. */
    final Usual[][] ahead;
    /** By cycle: what was usual at each mark. */
    final Usual[][] behind;
    /** By covariate, then lag. */
    final double[][][] covariates;

    final double[] calendar;
    /** By pool: see {@link PoolSummary}. */
    final float[][] pools;

    private final Map<Integer, double[]> calendars = new HashMap<>();
    private final History history;
    private final FeatureSpec design;
    private final long origin;

    public OriginView(
            History history, long origin, FeatureSpec design, StaticFeatures seating, TransformedHistory timeline) {
        this.history = history;
        this.design = design;
        this.origin = origin;
        this.seating = seating;
        this.marks = marks(design.lags());
        this.recent = IntStream.range(0, design.lags())
                .mapToObj(lag -> timeline.values(history, origin - lag))
                .toArray(double[][]::new);
        this.plain = IntStream.concat(IntStream.of(0), IntStream.of(marks))
                .mapToObj(lag -> history.values(origin - lag))
                .toArray(double[][]::new);
        this.ahead = usual(timeline, IntStream.rangeClosed(0, design.horizon()).toArray());
        this.behind = usual(timeline, IntStream.of(marks).map(lag -> -lag).toArray());
        this.covariates = design.side().covariates().stream()
                .map(input -> IntStream.range(0, design.lags())
                        .mapToObj(lag -> history.covariate(input.name(), origin - lag))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        this.calendar = CalendarFeatures.features(design.cycles(), origin);
        this.pools = new float[seating.pools().size()][];
    }

    /** Four lags from 1 to the oldest, closer together at the recent end. */
    static int[] marks(int lags) {
        int oldest = lags - 1;
        return new int[] {1, Math.min(oldest, oldest > 8 ? 3 : 2), Math.min(oldest, Math.max(3, lags / 2)), oldest};
    }

    private Usual[][] usual(TransformedHistory timeline, int[] offsets) {
        return IntStream.range(0, design.cycles().size())
                .mapToObj(cycle -> IntStream.of(offsets)
                        .mapToObj(offset -> timeline.usual(history, cycle, origin + offset, origin))
                        .toArray(Usual[]::new))
                .toArray(Usual[][]::new);
    }

    public StaticFeatures seating() {
        return seating;
    }

    /** Whether a series has a value recent enough to be forecast from. */
    public boolean has(int series) {
        return series < seating.seats().size() && age(series) < recent.length;
    }

    /** The value of one of the design's covariates, some steps before the origin. */
    public double covariate(int covariate, int lag, int series) {
        return covariates[covariate][lag][series];
    }

    /** The calendar some steps after the origin. */
    public double[] calendar(int steps) {
        return calendars.computeIfAbsent(steps, unused -> CalendarFeatures.features(design.cycles(), origin + steps));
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
        return seating.seats()
                .get(series)
                .scale()
                .orElseGet(() -> Scale.of(
                                IntStream.range(0, NEWCOMER_STEPS)
                                        .mapToDouble(lag -> history.values(origin - lag)[series])
                                        .toArray(),
                                design.unitLag())
                        .positive());
    }
}

package faircast.core.calibration;

import faircast.core.model.Quantiles;
import faircast.core.numeric.Signs;
import faircast.core.numeric.Stretch;
import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Online calibration: quantile tracking for each series, group, size and shard, by horizon and level.
 *
 * <pre>
 * emitted = median + (quantile - median) * own factor * group's factor * size's factor * shard's factor
 * factor *= 1 + rate * (missed - tail) / sqrt(tail * (1 - tail))
 * </pre>
 *
 * <p>The tail is the share of outcomes that should fall beyond a level, and missed is 1 when one did. It learns from
 * the quantiles as they were emitted, as multi-level quantile tracking does (arXiv 2512.23671). Each offset is in
 * units of its own quantile's distance from the median, which keeps a skewed forecast's shape, and never moves the
 * median.
 */
public final class Calibrator {
    /** Of the layout that {@link #save} writes. */
    public static final int VERSION = 2;

    private static final double OWN_RATE = 0.005;
    private static final double MAX_FACTOR = 10;

    /**
     * A quantile within this share of the interval's width of 0 ties with an outcome of 0. Where most counts are 0, a
     * quantile just above it would else be missed at every step, and the interval would widen without end.
     */
    private static final double NEAR_ZERO = 0.05;

    /**
     * A model that passed the gate was fitted to give the right quantiles. That is worth this many outcomes that do not overlap, or
     * a few calm weeks would narrow its intervals just before the next wave.
     */
    private static final int TRAINED_PRIOR_OUTCOMES = 10;

    /** Enough for any single-precision median. */
    private static final int SIZE_CLASSES = Float.MAX_EXPONENT / 2 + 2;

    private final int lastSizeClass;
    private final int lastHorizon;
    private final int priorOutcomes;
    private final Levels levels;
    private final int count;
    private final int median;
    /** {@code [2 * level + 1]} if the outcome is below that quantile, and {@code [2 * level]} if above. */
    private final double[] excesses;

    private final SeriesFactors own;
    private final PooledCalibration shard;
    private final SortedMap<String, PooledCalibration> groups = new TreeMap<>();
    private final @Nullable PooledCalibration[] sizes;
    private PooledCalibration[] groupOf = new PooledCalibration[0];

    /** For quantiles that may be far off, so it learns quickly at first. */
    public Calibrator(int horizon, Levels levels) {
        this(horizon, levels, 0, 1);
    }

    /**
     * The same, and for each size of series apart. A simple model's intervals are furthest off for small counts, whose
     * misses would else widen the large ones'. A trained model has learned what size does.
     */
    public static Calibrator ofSimpleModels(int horizon, Levels levels) {
        return new Calibrator(horizon, levels, 0, SIZE_CLASSES);
    }

    public static Calibrator ofJudgedModel(int horizon, Levels levels) {
        return new Calibrator(horizon, levels, TRAINED_PRIOR_OUTCOMES, 1);
    }

    private Calibrator(int horizon, Levels levels, int priorOutcomes, int sizeClasses) {
        this.lastSizeClass = sizeClasses - 1;
        this.sizes = new PooledCalibration[sizeClasses];
        this.lastHorizon = horizon;
        this.priorOutcomes = priorOutcomes;
        this.levels = levels;
        this.count = levels.count();
        this.median = levels.median();
        double[] tails = IntStream.range(0, count)
                .mapToDouble(level -> Math.min(levels.at(level), 1 - levels.at(level)))
                .toArray();
        this.excesses = new double[2 * count];
        for (int level = 0; level < count; level++) {
            double ifMissed = Math.sqrt((1 - tails[level]) / tails[level]);
            excesses[2 * level + 1] = level < median ? ifMissed : -1 / ifMissed;
            excesses[2 * level] = level < median ? -1 / ifMissed : ifMissed;
        }
        this.own = new SeriesFactors(horizon, count);
        this.shard = new PooledCalibration(horizon, levels, priorOutcomes);
    }

    /** The medians of one size class are within a factor of four. */
    private int sizeClassOf(double centre) {
        return Math.min(lastSizeClass, Math.getExponent(1 + Math.abs(centre)) / 2);
    }

    /** Names each series' group. It must be called before use, and again whenever series or groups change. */
    public void group(List<String> names) {
        groupOf = names.stream().map(this::pool).toArray(PooledCalibration[]::new);
    }

    private PooledCalibration pool(String group) {
        return groups.computeIfAbsent(group, unused -> new PooledCalibration(lastHorizon, levels, priorOutcomes));
    }

    private PooledCalibration sizePool(int size) {
        PooledCalibration pool = sizes[size];
        if (pool == null) {
            pool = new PooledCalibration(lastHorizon, levels, priorOutcomes);
            sizes[size] = pool;
        }
        return pool;
    }

    /** The size classes that have had an outcome. */
    private IntStream sizePools() {
        return IntStream.range(0, sizes.length).filter(size -> sizes[size] != null);
    }

    /** Stretches the quantiles in place. A floor is the least that a series can be, and may be negative infinity. */
    public void apply(Quantiles quantiles, float[] floors) {
        for (int h = 1; h <= lastHorizon; h++) {
            double[] cells = own.at(h, quantiles.seriesCount());
            for (int series = 0; series < quantiles.seriesCount(); series++) {
                stretch(quantiles.at(h), series, (h - 1) * count, cells, floors[series]);
            }
        }
    }

    private void stretch(float[] row, int series, int firstCell, double[] cells, double floor) {
        int from = series * count;
        double centre = row[from + median];
        PooledCalibration group = groupOf[series];
        PooledCalibration size = sizes[sizeClassOf(centre)];
        for (int level = 0; level < count; level++) {
            int cell = firstCell + level;
            double factor = cells[from + level]
                    * group.factor(cell)
                    * shard.factor(cell)
                    * (size == null ? 1 : size.factor(cell));
            row[from + level] = (float) Stretch.of(row[from + level], centre, floor, factor);
        }
    }

    /** Learns from the quantiles that were issued this many steps before the outcomes, by series and level. */
    public void learn(int horizon, float[] issued, double[] outcomes) {
        int seriesCount = issued.length / count;
        double[] cells = own.at(horizon, seriesCount);
        for (int series = 0; series < seriesCount; series++) {
            if (!Double.isNaN(outcomes[series]) && !Float.isNaN(issued[series * count])) {
                learnOwn(issued, series, (float) outcomes[series], cells);
            }
        }
        groups.values().forEach(shard::add);
        double[] common = shard.means();
        groups.values().forEach(group -> group.settle(horizon, common));
        sizePools().forEach(size -> sizePool(size).settle(horizon, common));
        shard.settle(horizon, new double[count]);
    }

    private void learnOwn(float[] row, int series, float outcome, double[] cells) {
        int from = series * count;
        double nearZero = outcome == 0 ? NEAR_ZERO * (row[from + count - 1] - row[from]) : 0;
        PooledCalibration group = groupOf[series];
        PooledCalibration size = sizePool(sizeClassOf(row[from + median]));
        for (int level = 0; level < count; level++) {
            float quantile = row[from + level];
            // A tie is right either way, and no factor can move a quantile that sits on the median.
            boolean isTie = quantile == outcome || Math.abs(quantile) < nearZero;
            if (!isTie && quantile != row[from + median]) {
                double excess = excesses[2 * level + Signs.isBelow(outcome, quantile)];
                cells[from + level] = bounded(cells[from + level] * (1 + OWN_RATE * excess));
                group.add(level, excess);
                size.add(level, excess);
            }
        }
    }

    static double bounded(double factor) {
        return factor > MAX_FACTOR ? MAX_FACTOR : (factor < 1 / MAX_FACTOR ? 1 / MAX_FACTOR : factor);
    }

    public void forget(int series) {
        own.forget(series);
    }

    public void save(StateWriter out) {
        own.save(out);
        shard.save(out);
        out.writeTexts(List.copyOf(groups.keySet()));
        groups.values().forEach(group -> group.save(out));
        out.writeInts(sizePools().toArray());
        sizePools().forEach(size -> sizePool(size).save(out));
    }

    public void restore(StateReader in) {
        own.restore(in);
        shard.restore(in);
        in.readTexts().forEach(name -> pool(name).restore(in));
        if (in.version() > 1) {
            IntStream.of(in.readInts()).forEach(size -> sizePool(size).restore(in));
        }
    }
}

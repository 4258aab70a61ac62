package faircast.models.features;

import faircast.core.history.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws training windows from a panel's history, recent ones more often than old ones. On a logarithmic scale a window
 * draws its large series more often than its small ones, because errors are judged in the data's own units.
 */
public final class WindowSampler {
    /** The oldest origins are left out, to keep about this many series-steps in memory. */
    private static final long MAX_CELLS = 4_000_000;

    /** On a logarithmic scale, a series is drawn in proportion to this power of its size. */
    private static final double SIZE_EXPONENT = 0.5;

    private final FeatureSpec spec;
    private final List<TrainingWindow> windows = new ArrayList<>();
    private final List<ShardRange> ranges = new ArrayList<>();
    private final WeightedChoice choice;

    /** Where a shard's windows are among all, with both ends included. */
    private record ShardRange(StaticFeatures shard, int first, int last) {}

    public WindowSampler(List<History> shards, FeatureSpec spec, TrainedSeries trained) {
        this.spec = spec;
        int series = shards.stream().mapToInt(History::seriesCount).sum();
        int maxOrigins = (int) Math.max(2L * spec.horizon(), MAX_CELLS / series);
        DoubleStream.Builder weights = DoubleStream.builder();
        for (History shard : shards) {
            addWindows(shard, trained, maxOrigins, weights);
        }
        this.choice = new WeightedChoice(weights.build().toArray());
    }

    private void addWindows(History shard, TrainedSeries trained, int maxOrigins, DoubleStream.Builder weights) {
        StaticFeatures staticFeatures = StaticFeatures.of(shard, spec, trained);
        LinkTimeline links = new LinkTimeline(shard, spec, trained);
        int first = windows.size();
        TransformedHistory transformed = new TransformedHistory(spec);
        double halfLife = halfLife(shard);
        for (int index = Math.max(0, shard.length() - 1 - maxOrigins); index < shard.length() - 1; index++) {
            long origin = shard.stepAt(index);
            OriginView view = new OriginView(shard, origin, spec, staticFeatures, links.at(origin), transformed);
            double[][] following = IntStream.rangeClosed(1, spec.horizon())
                    .mapToObj(horizon -> transformed.values(shard, view.origin() + horizon))
                    .toArray(double[][]::new);
            double[] seriesWeights = IntStream.range(0, shard.seriesCount())
                    .mapToDouble(series -> seriesWeight(view, following, series))
                    .toArray();
            long usable =
                    Arrays.stream(seriesWeights).filter(weight -> weight > 0).count();
            if (usable > 0) {
                double recency = StrictMath.pow(0.5, (shard.length() - index) / halfLife);
                windows.add(new TrainingWindow(view, following, new WeightedChoice(seriesWeights)));
                weights.add(recency * usable);
            }
        }
        if (windows.size() > first) {
            ranges.add(new ShardRange(staticFeatures, first, windows.size() - 1));
        }
    }

    /** In steps: an origin that is this much older is drawn half as often. */
    public static double halfLife(History shard) {
        return Math.max(shard.length() / 4.0, Math.min(shard.length(), 6_000) * 0.75);
    }

    private double seriesWeight(OriginView view, double[][] following, int series) {
        int age = view.age(series);
        boolean usable = age < spec.lags()
                && view.hasScale(series)
                && Arrays.stream(following).anyMatch(row -> !Double.isNaN(row[series]));
        if (!usable) {
            return 0;
        }
        return spec.transform().isLog() ? StrictMath.exp(SIZE_EXPONENT * view.recent[age][series]) : 1;
    }

    /** Whether there is nothing to learn from, in which case nothing can be drawn. */
    public boolean isEmpty() {
        return windows.isEmpty();
    }

    /** The shards that have a window. */
    public List<StaticFeatures> shards() {
        return ranges.stream().map(ShardRange::shard).toList();
    }

    /** Every window, by shard and then from the oldest. */
    List<TrainingWindow> windows() {
        return windows;
    }

    public TrainingWindow draw(SplittableRandom random) {
        return windows.get(choice.draw(random));
    }

    /** Draws from one of {@link #shards}. */
    public TrainingWindow draw(StaticFeatures shard, SplittableRandom random) {
        for (ShardRange range : ranges) {
            if (range.shard.ids().equals(shard.ids())) {
                return windows.get(choice.draw(range.first, range.last, random));
            }
        }
        throw new IllegalArgumentException("the shard has no training window");
    }
}

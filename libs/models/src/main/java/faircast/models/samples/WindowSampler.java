package faircast.models.samples;

import faircast.core.history.History;
import faircast.models.torch.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws training batches from a panel's history: recent origins more often than old ones and, on a logarithmic scale,
 * large series more often than small ones, because errors are judged in the data's own units.
 */
public final class WindowSampler {
    /** The oldest origins are left out, to keep about this many series-steps in memory. */
    private static final long MAX_CELLS = 4_000_000;
    /** Samples that share an origin share its rows, which keeps them in the processor's cache. */
    private static final int PER_ORIGIN = 8;
    /** The share of samples shown as a newcomer's, so that the model can serve one, and leans less on who is who. */
    private static final double AS_NEWCOMER = 0.3;
    /** The widest noise added to a sample's context. Without it the network learns single days by heart. */
    private static final double BLUR = 0.7;
    /** On a logarithmic scale, a series is drawn in proportion to this power of its size. */
    private static final double POWER = 0.5;

    private static final double MAX_OUTCOME = 50;

    public final SampleBatch batch;
    /** {@code [sample, horizon, 1]} */
    public final Tensor outcomes;
    /** {@code [sample, horizon, 1]}: 0 where the outcome is missing. */
    public final Tensor weights;

    private final FeatureSpec spec;
    private final Features features;
    private final List<Origin> origins = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final float[] originOdds;

    /** Where a shard's origins are among all, both ends included. */
    private record Span(StaticFeatures shard, int first, int last) {}

    /** A moment, the transformed values that followed it, and the running total of its series' odds of being drawn. */
    private record Origin(OriginView view, double[][] following, float[] odds, double weight) {}

    public WindowSampler(List<History> shards, FeatureSpec spec, TrainedSeries known, SampleBatch batch) {
        this.spec = spec;
        this.batch = batch;
        this.outcomes = new Tensor(batch.size, spec.horizon(), 1);
        this.weights = new Tensor(batch.size, spec.horizon(), 1);
        this.features = new Features(spec, batch);
        int series = shards.stream().mapToInt(History::seriesCount).sum();
        int most = (int) Math.max(2L * spec.horizon(), MAX_CELLS / series);
        shards.forEach(shard -> collect(shard, StaticFeatures.of(shard, spec, known), most));
        this.originOdds =
                runningTotal(origins.stream().mapToDouble(Origin::weight).toArray());
    }

    private void collect(History shard, StaticFeatures staticFeatures, int most) {
        int first = origins.size();
        TransformedHistory transformed = TransformedHistory.withHindsight(spec);
        double halfLife = Math.max(shard.length() / 4.0, Math.min(shard.length(), 3_000) * 0.75);
        for (int index = Math.max(0, shard.length() - 1 - most); index < shard.length() - 1; index++) {
            OriginView view = new OriginView(shard, shard.stepAt(index), spec, staticFeatures, transformed);
            double[][] following = IntStream.rangeClosed(1, spec.horizon())
                    .mapToObj(horizon -> transformed.values(shard, view.origin() + horizon))
                    .toArray(double[][]::new);
            double[] odds = IntStream.range(0, shard.seriesCount())
                    .mapToDouble(series -> odds(view, following, series))
                    .toArray();
            long usable = Arrays.stream(odds).filter(chance -> chance > 0).count();
            if (usable > 0) {
                double recency = StrictMath.pow(0.5, (shard.length() - index) / halfLife);
                origins.add(new Origin(view, following, runningTotal(odds), recency * usable));
            }
        }
        if (origins.size() > first) {
            spans.add(new Span(staticFeatures, first, origins.size() - 1));
        }
    }

    private double odds(OriginView view, double[][] following, int series) {
        int age = view.age(series);
        boolean usable = age < spec.lags()
                && view.staticFeatures.series().get(series).scale().isPresent()
                && Arrays.stream(following).anyMatch(row -> !Double.isNaN(row[series]));
        if (!usable) {
            return 0;
        }
        return spec.transform().isLog() ? StrictMath.exp(POWER * view.recent[age][series]) : 1;
    }

    private static float[] runningTotal(double[] odds) {
        double total = Arrays.stream(odds).sum();
        float[] running = new float[odds.length];
        double sum = 0;
        for (int i = 0; i < odds.length; i++) {
            sum += odds[i];
            running[i] = (float) (sum / total);
        }
        return running;
    }

    public boolean isEmpty() {
        return origins.isEmpty();
    }

    /** Fills the batch, the outcomes and the weights anew. */
    public void draw(SplittableRandom random) {
        for (int first = 0; first < batch.size; first += PER_ORIGIN) {
            Origin origin = origins.get(pick(originOdds, random));
            for (int sample = first; sample < Math.min(batch.size, first + PER_ORIGIN); sample++) {
                int series = pick(origin.odds, random);
                pose(sample, origin, series, random);
            }
        }
    }

    /** The shards that have something to learn from. */
    public List<StaticFeatures> shards() {
        return spans.stream().map(Span::shard).toList();
    }

    /** Fills the batch with whole frames of one shard, in order of series and then frame, with room for so many series. */
    public void drawFrames(int series, SplittableRandom random) {
        drawFrames(origins.get(pick(originOdds, random)).view.staticFeatures, series, random);
    }

    /** Every series is in a frame, so here its odds weigh its outcomes. */
    public void drawFrames(StaticFeatures shard, int series, SplittableRandom random) {
        Span span = spans.stream()
                .filter(one -> one.shard.ids().equals(shard.ids()))
                .findFirst()
                .orElseThrow();
        int frames = batch.size / series;
        for (int frame = 0; frame < frames; frame++) {
            Origin origin = origins.get(pick(originOdds, span.first, span.last, random));
            for (int position = 0; position < series; position++) {
                int sample = position * frames + frame;
                float odds = 0;
                if (origin.view.has(position)) {
                    pose(sample, origin, position, random);
                    odds = origin.odds[position] - (position == 0 ? 0 : origin.odds[position - 1]);
                } else {
                    features.describe(sample, origin.view, position);
                }
                for (int cell = sample * spec.horizon(); cell < (sample + 1) * spec.horizon(); cell++) {
                    weights.values()[cell] *= odds * series;
                }
            }
        }
    }

    private void pose(int sample, Origin origin, int series, SplittableRandom random) {
        features.describe(sample, origin.view, series);
        if (random.nextDouble() < AS_NEWCOMER) {
            batch.rows.values()[sample] = StaticFeatures.UNSEEN_ROW;
        }
        blur(sample, random);
        answer(sample, origin.following, series);
    }

    private void blur(int sample, SplittableRandom random) {
        float[] own = batch.own.values();
        int count = own.length / batch.size;
        int end = count - Features.covariateCount(spec);
        for (int feature = Features.ownCount(spec); feature < end; feature++) {
            own[sample * count + feature] += (float) (BLUR * (2 * random.nextDouble() - 1));
        }
    }

    private void answer(int sample, double[][] following, int series) {
        for (int h = 0; h < following.length; h++) {
            double change = (following[h][series] - batch.anchors[sample]) / batch.units[sample];
            boolean known = !Double.isNaN(change);
            int cell = sample * following.length + h;
            outcomes.values()[cell] = known ? (float) Math.max(-MAX_OUTCOME, Math.min(MAX_OUTCOME, change)) : 0;
            weights.values()[cell] = known ? 1 : 0;
        }
    }

    /** The first place whose running total is above a uniform number, so that one with no odds is never picked. */
    private static int pick(float[] running, SplittableRandom random) {
        return pick(running, 0, running.length - 1, random);
    }

    private static int pick(float[] running, int first, int last, SplittableRandom random) {
        double before = first == 0 ? 0 : running[first - 1];
        double target = before + random.nextDouble() * (running[last] - before);
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (running[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}

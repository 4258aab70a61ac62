package faircast.models.features;

import faircast.core.history.History;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds each series' candidate neighbours in a shard: those that the panel declares, then those whose changes are
 * correlated with its own, at the same step or one ahead, by more than chance allows. The network learns how much
 * weight to give each.
 */
final class LinkSearch {
    /** Each series is compared with at most this many others, which keeps the cost linear in the number of series. */
    private static final int MAX_COMPARED = 2_000;

    private static final double MAX_PRODUCTS = 1e9;
    private static final int MIN_SAMPLES = 100;

    /**
     * Correlations are measured only where the search for the served links has this many changes. With fewer they would
     * be mostly noise, and the earlier searches would find the network nothing to practise on.
     */
    private static final int MIN_CHANGES = 200;

    private static final double MAX_DEVIATIONS = 4;
    private static final double CONCURRENT_WEIGHT = 0.5;

    private final History shard;
    private final int maxLinks;
    private final int samples;
    /** By series, then sample, standardised: the change into a step, and the change out of it. */
    private final float[][] changesBefore;

    private final float[][] changesAfter;

    /**
     * @param lastStep the newest step that it looks at
     * @param linkedUpTo the same for the search whose links will be served
     */
    LinkSearch(History whole, long lastStep, long linkedUpTo, FeatureSpec spec) {
        TransformedHistory transformed = new TransformedHistory(spec);
        this.shard = whole.firstSteps(Math.max(1, whole.lengthUpTo(lastStep)));
        this.maxLinks = spec.neighbours();
        int count = shard.seriesCount();
        int span = Math.max(1, Math.min(3, spec.horizon() / 4));
        double affordable = MAX_PRODUCTS / count / Math.min(count, MAX_COMPARED);
        int stride = Math.max(span, (int) Math.ceil(shard.length() / Math.max(MIN_SAMPLES, affordable)));
        boolean isMeasured = maxLinks > 0 && whole.lengthUpTo(linkedUpTo) >= MIN_CHANGES * span;
        this.samples = !isMeasured ? 0 : Math.max(0, shard.length() - 2 * span) / stride;
        this.changesBefore = new float[count][samples];
        this.changesAfter = new float[count][samples];
        for (int sample = 0; sample < samples; sample++) {
            long step = shard.stepAt(span + sample * stride);
            double[] before = deseasonalised(spec, transformed, step - span);
            double[] now = deseasonalised(spec, transformed, step);
            double[] after = deseasonalised(spec, transformed, step + span);
            for (int series = 0; series < count; series++) {
                changesBefore[series][sample] = (float) (now[series] - before[series]);
                changesAfter[series][sample] = (float) (after[series] - now[series]);
            }
        }
        for (int series = 0; series < count; series++) {
            standardise(changesBefore[series]);
            standardise(changesAfter[series]);
        }
    }

    /** Values less their seasonal mean, so that two series are not linked by the rush hour alone. */
    private double[] deseasonalised(FeatureSpec spec, TransformedHistory transformed, long step) {
        double[] values = transformed.values(shard, step).clone();
        if (!spec.cycles().isEmpty()) {
            double[] seasonal = transformed.seasonalMean(shard, 0, step, step).mean();
            for (int series = 0; series < values.length; series++) {
                values[series] -= seasonal[series];
            }
        }
        return values;
    }

    /** To a mean of 0 and a length of 1, with missing values at the mean and outliers clipped. */
    private static void standardise(float[] changes) {
        double mean = IntStream.range(0, changes.length)
                .mapToDouble(i -> changes[i])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        for (int i = 0; i < changes.length; i++) {
            changes[i] = Float.isFinite(changes[i]) ? (float) (changes[i] - mean) : 0;
        }
        float bound = (float) (MAX_DEVIATIONS * Math.sqrt(dot(changes, changes) / changes.length));
        for (int i = 0; i < changes.length; i++) {
            changes[i] = Math.max(-bound, Math.min(bound, changes[i]));
        }
        double length = Math.sqrt(dot(changes, changes));
        for (int i = 0; i < changes.length; i++) {
            changes[i] = length > 0 ? (float) (changes[i] / length) : 0;
        }
    }

    List<Link> linksOf(int series) {
        List<String> declared = shard.catalog().neighbours(shard.series().get(series));
        List<Link> links = new ArrayList<>();
        declared.stream()
                .mapToInt(shard::positionOf)
                .filter(other -> other >= 0 && other != series)
                .forEach(other -> links.add(link(series, other, true)));
        int compared = samples == 0 ? 0 : Math.min(changesBefore.length, MAX_COMPARED);
        int first = Math.max(0, Math.min(series - compared / 2, changesBefore.length - compared));
        // The largest correlation that this many unrelated series would show.
        double noiseThreshold = Math.sqrt(2 * StrictMath.log(compared + 1.0) / samples);
        for (int other = first; other < first + compared; other++) {
            Link link = link(series, other, false);
            if (other != series && strength(link) > noiseThreshold && !declared.contains(link.neighbour())) {
                links.add(link);
            }
        }
        return links.stream()
                .sorted(Comparator.comparing(Link::declared)
                        .thenComparingDouble(LinkSearch::strength)
                        .reversed())
                .limit(maxLinks)
                .toList();
    }

    private Link link(int series, int other, boolean declared) {
        return new Link(
                shard.series().get(other),
                declared,
                dot(changesAfter[series], changesBefore[other]),
                dot(changesBefore[series], changesBefore[other]));
    }

    private static double strength(Link link) {
        return StrictMath.hypot(link.leadCorrelation(), CONCURRENT_WEIGHT * link.concurrentCorrelation());
    }

    private static double dot(float[] one, float[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}

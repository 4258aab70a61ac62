package faircast.models.trees;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.models.features.WindowSampler;
import faircast.models.features.tabular.FourthRoot;
import faircast.models.features.tabular.ShardReader;
import faircast.models.features.tabular.TabularFeatures;
import faircast.models.features.tabular.TabularSpec;
import faircast.models.features.tabular.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes the training rows: all that a small panel has, and a sample of a large one's. A sample favours recent origins
 * and large series, since errors are judged in the data's own units.
 */
final class RowSampler {
    private static final int MAX_ROWS = 120_000;
    private static final int MAX_BORROWED_ROWS = 15_000;

    /** An origin costs a pass over all of its shard's series, so a long history has only some of its origins read. */
    private static final int MAX_ORIGINS = 1_500;

    private static final int MIN_ORIGINS = 40;
    private static final int MAX_SERIES_ORIGINS = 400_000;
    private static final int MIN_VALUES_SEEN = 3;

    /** Wilder departures than this, for each step ahead, are faults in the data or in the unit. */
    private static final double MAX_DEPARTURE = 1_000;

    private final TabularSpec spec;
    private final List<History> shards;
    private final SplittableRandom random;
    private final Progress progress;
    private final TabularFeatures features;
    private final List<TrainingRows.Row> rows = new ArrayList<>();

    /**
     * A history as it stood at an origin, and how much each series is wanted there.
     *
     * @param horizons how many of the steps after it the whole history has
     */
    private record Origin(History whole, History past, int horizons, double[] weights) {}

    RowSampler(TabularSpec spec, List<History> shards, SplittableRandom random, Progress progress) {
        this.spec = spec;
        this.shards = shards;
        this.random = random;
        this.progress = progress;
        this.features = new TabularFeatures(spec, shards.get(0).panel().grid().size());
    }

    TrainingRows sample() {
        add(shards, spec, MAX_ROWS, TrainingRows.Row.OWN);
        List<History> related = shards.get(0).related();
        for (int index = 0; index < related.size(); index++) {
            History lender = related.get(index);
            add(List.of(lender), spec.forRelated(lender), MAX_BORROWED_ROWS / related.size(), index + 1);
        }
        rows.sort(Comparator.comparingInt(TrainingRows.Row::lender).thenComparingLong(TrainingRows.Row::origin));
        return new TrainingRows(features.byColumn(), rows);
    }

    private void add(List<History> histories, TabularSpec ofSource, int wanted, int lender) {
        int seriesCount = histories.stream().mapToInt(History::seriesCount).sum();
        int maxOrigins = Math.max(MIN_ORIGINS, Math.min(MAX_ORIGINS, MAX_SERIES_ORIGINS / seriesCount));
        List<List<Origin>> byShard = histories.stream()
                .map(shard -> originsOf(shard, maxOrigins, ofSource.transform(), lender))
                .toList();
        double rate = rateFor(wanted, byShard.stream().flatMap(List::stream).toList());
        for (int shard = 0; shard < histories.size(); shard++) {
            ShardReader reader = new ShardReader(histories.get(shard), ofSource);
            List<Origin> origins = byShard.get(shard);
            for (int index = 0; index < origins.size(); index++) {
                addRows(origins.get(index), reader.at(origins.get(index).past), rate, lender, ofSource.transform());
                progress.at("reading rows for trees", index + 1, origins.size());
            }
        }
    }

    private List<Origin> originsOf(History shard, int maxOrigins, FourthRoot transform, int lender) {
        List<Origin> origins = new ArrayList<>();
        int stride = (shard.length() - 1) / maxOrigins + 1;
        double halfLife = lender == TrainingRows.Row.OWN ? WindowSampler.halfLife(shard) : Double.POSITIVE_INFINITY;
        // The strides vary, so that the origins do not fall in step with a cycle.
        for (int length = shard.length() - 1; length >= MIN_VALUES_SEEN; length -= 1 + random.nextInt(2 * stride - 1)) {
            History past = shard.firstSteps(length);
            double recency = StrictMath.pow(0.5, (shard.length() - length) / halfLife);
            double[] weights = Arrays.stream(past.valuesAt(length - 1))
                    .map(value -> Double.isNaN(value) ? 0 : recency * sizeWeight(value, transform))
                    .toArray();
            origins.add(
                    new Origin(shard, past, (int) Math.min(spec.horizon(), shard.origin() - past.origin()), weights));
        }
        Collections.reverse(origins);
        return origins;
    }

    private static double sizeWeight(double value, FourthRoot transform) {
        return transform.isOn() ? Math.sqrt(1 + Math.max(0, value) / transform.knee()) : 1;
    }

    /** The factor on the weights that draws about so many rows. No row is drawn twice, so it is found by iteration. */
    private static double rateFor(int wanted, List<Origin> origins) {
        if (expectedRows(Double.MAX_VALUE, origins) <= wanted) {
            return Double.MAX_VALUE;
        }
        double rate = 1e-9;
        for (int round = 0; round < 10; round++) {
            rate *= wanted / expectedRows(rate, origins);
        }
        return rate;
    }

    private static double expectedRows(double rate, List<Origin> origins) {
        double rows = 0;
        for (Origin origin : origins) {
            for (double weight : origin.weights) {
                rows += origin.horizons * Math.min(1, rate * weight);
            }
        }
        return rows;
    }

    private void addRows(Origin origin, Target target, double rate, int lender, FourthRoot transform) {
        float[] columns = new float[features.byColumn().size() + 1];
        columns[columns.length - 1] = lender == TrainingRows.Row.OWN ? 0 : 1;
        for (int series = 0; series < origin.weights.length; series++) {
            double share = Math.min(1, rate * origin.weights[series]);
            // Systematic sampling: the horizons that are drawn lie evenly apart.
            double horizon = 1 + random.nextDouble() / share;
            if (horizon < origin.horizons + 1 && target.moveTo(series) && target.valuesSeen() >= MIN_VALUES_SEEN) {
                features.writeOrigin(target, columns);
                for (; horizon < origin.horizons + 1; horizon += 1 / share) {
                    double value = origin.whole.values(origin.past.origin() + (int) horizon)[series];
                    target.lookAhead((int) horizon);
                    float departure = (float) target.departureOf(value);
                    if (Math.abs(departure) < MAX_DEPARTURE * horizon) {
                        features.writeHorizon(target, columns);
                        boolean isAtZero = value == 0 && transform.isOn();
                        rows.add(new TrainingRows.Row(
                                columns.clone(), (int) horizon, departure, isAtZero, origin.past.origin(), lender));
                    }
                }
            }
        }
    }
}

package faircast.core.training;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A candidate and the incumbent on the same held-out steps. Each series is scored on the forecasts that both made. */
final class HoldoutComparison {
    /** Origins are thinned to about this many. It is prime, so that they do not fall in step with a cycle. */
    private static final int ORIGINS = 97;

    private final List<Entry> entries = new ArrayList<>();
    private long expected;
    private long made;

    /** One series' mean pinball losses, with its declared group and its population in thousands where it has them. */
    record Entry(String group, double thousands, double candidate, double incumbent) {}

    private HoldoutComparison() {}

    /** Forecasts from each shard's origins at or after a step, and scores against the steps that follow. */
    static HoldoutComparison between(
            Supplier<Model> candidate, Supplier<Model> incumbent, List<History> shards, long firstOrigin) {
        HoldoutComparison comparison = new HoldoutComparison();
        for (History shard : shards) {
            try (Model candidateModel = candidate.get();
                    Model incumbentModel = incumbent.get()) {
                comparison.run(candidateModel, incumbentModel, shard, Math.max(1, shard.lengthUpTo(firstOrigin)));
            }
        }
        return comparison;
    }

    List<Entry> entries() {
        return entries;
    }

    /** Whether the candidate had no usable forecast for most series that had a value at the origin. */
    boolean candidateMostlyFailed() {
        return 2 * made < expected;
    }

    private void run(Model candidate, Model incumbent, History shard, int first) {
        LossSums sums = new LossSums(shard);
        int stride = (shard.length() - first) / ORIGINS + 1;
        int[] everySeries = IntStream.range(0, shard.seriesCount()).toArray();
        candidate.relearn(shard.firstSteps(first), everySeries);
        incumbent.relearn(shard.firstSteps(first), everySeries);
        for (int length = first; length < shard.length(); length++) {
            History past = shard.firstSteps(length);
            if (length > first) {
                candidate.learn(past);
                incumbent.learn(past);
            }
            if ((length - first) % stride == 0) {
                sums.score(past, forecast(candidate, past), forecast(incumbent, past));
            }
        }
        sums.finish();
    }

    private static Quantiles forecast(Model model, History past) {
        Quantiles quantiles = Quantiles.after(past);
        model.forecast(past, quantiles);
        quantiles.tidy(past.panel().values().min(), past.panel().values().max());
        return quantiles;
    }

    /** One shard's sums, by series. */
    private final class LossSums {
        private final History shard;
        private final double[] candidateLoss;
        private final double[] incumbentLoss;
        private final int[] counts;

        LossSums(History shard) {
            this.shard = shard;
            this.candidateLoss = new double[shard.seriesCount()];
            this.incumbentLoss = new double[shard.seriesCount()];
            this.counts = new int[shard.seriesCount()];
        }

        void score(History past, Quantiles candidate, Quantiles incumbent) {
            double[] newest = past.values(past.origin());
            for (int series = 0; series < counts.length; series++) {
                if (!Double.isNaN(newest[series])) {
                    expected++;
                    made += candidate.has(series) ? 1 : 0;
                }
            }
            for (int horizon = 1; horizon <= candidate.horizon(); horizon++) {
                double[] outcomes = shard.values(past.origin() + horizon);
                for (int series = 0; series < counts.length; series++) {
                    if (!Double.isNaN(outcomes[series]) && candidate.has(series) && incumbent.has(series)) {
                        candidateLoss[series] += pinball(candidate, horizon, series, outcomes[series]);
                        incumbentLoss[series] += pinball(incumbent, horizon, series, outcomes[series]);
                        counts[series]++;
                    }
                }
            }
        }

        private double pinball(Quantiles quantiles, int horizon, int series, double outcome) {
            Levels levels = shard.panel().levels();
            return levels.pinballLoss(quantiles.at(horizon), series * levels.count(), (float) outcome) / levels.count();
        }

        void finish() {
            Panel panel = shard.panel();
            for (int series = 0; series < counts.length; series++) {
                String id = shard.series().get(series);
                if (counts[series] > 0) {
                    entries.add(new Entry(
                            panel.groups().of(id, shard.catalog()).orElse(""),
                            panel.population()
                                    .map(attribute -> shard.catalog().number(id, attribute) / 1_000)
                                    .orElse(1.0),
                            candidateLoss[series] / counts[series],
                            incumbentLoss[series] / counts[series]));
                }
            }
        }
    }
}

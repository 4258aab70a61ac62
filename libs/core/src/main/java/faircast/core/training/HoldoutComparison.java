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

/** Two models forecasting the same recent steps, each series scored on the forecasts that both made. */
final class HoldoutComparison {
    /** Origins are thinned to about this many. It is prime, so that they do not fall in step with a cycle. */
    private static final int ORIGINS = 97;

    private final List<Entry> entries = new ArrayList<>();
    private long offered;
    private long answered;

    /** One series' mean pinball losses, with its declared group and its population where it has them. */
    record Entry(String group, double heads, double candidate, double rival) {}

    private HoldoutComparison() {}

    /** Forecasts from each shard's origins at or after a step, and scores against the steps that follow. */
    static HoldoutComparison between(
            Supplier<Model> candidate, Supplier<Model> rival, List<History> shards, long firstOrigin) {
        HoldoutComparison contest = new HoldoutComparison();
        for (History shard : shards) {
            try (Model challenger = candidate.get();
                    Model holder = rival.get()) {
                contest.run(challenger, holder, shard, Math.max(1, shard.lengthUpTo(firstOrigin)));
            }
        }
        return contest;
    }

    List<Entry> entries() {
        return entries;
    }

    /** Whether the candidate had no usable forecast for most series that had a value at the origin. */
    boolean candidateFellSilent() {
        return 2 * answered < offered;
    }

    private void run(Model candidate, Model rival, History shard, int first) {
        Tally tally = new Tally(shard);
        int stride = (shard.length() - first) / ORIGINS + 1;
        rival.relearn(
                shard.firstSteps(first), IntStream.range(0, shard.seriesCount()).toArray());
        for (int length = first; length < shard.length(); length++) {
            History past = shard.firstSteps(length);
            if (length > first) {
                rival.learn(past);
            }
            if ((length - first) % stride == 0) {
                tally.score(past, forecast(candidate, past), forecast(rival, past));
            }
        }
        tally.finish();
    }

    private static Quantiles forecast(Model model, History past) {
        Quantiles quantiles = Quantiles.after(past);
        model.forecast(past, quantiles);
        quantiles.tidy(past.panel().values().min(), past.panel().values().max());
        return quantiles;
    }

    /** One shard's sums, by series. */
    private final class Tally {
        private final History shard;
        private final double[] candidateLoss;
        private final double[] rivalLoss;
        private final int[] counts;

        Tally(History shard) {
            this.shard = shard;
            this.candidateLoss = new double[shard.seriesCount()];
            this.rivalLoss = new double[shard.seriesCount()];
            this.counts = new int[shard.seriesCount()];
        }

        void score(History past, Quantiles candidate, Quantiles rival) {
            double[] newest = past.values(past.origin());
            for (int series = 0; series < counts.length; series++) {
                if (!Double.isNaN(newest[series])) {
                    offered++;
                    answered += candidate.has(series) ? 1 : 0;
                }
            }
            for (int horizon = 1; horizon <= candidate.horizon(); horizon++) {
                double[] outcomes = shard.values(past.origin() + horizon);
                for (int series = 0; series < counts.length; series++) {
                    if (!Double.isNaN(outcomes[series]) && candidate.has(series) && rival.has(series)) {
                        candidateLoss[series] += pinball(candidate, horizon, series, outcomes[series]);
                        rivalLoss[series] += pinball(rival, horizon, series, outcomes[series]);
                        counts[series]++;
                    }
                }
            }
        }

        private double pinball(Quantiles quantiles, int horizon, int series, double outcome) {
            Levels levels = shard.panel().levels();
            double sum = 0;
            for (int level = 0; level < levels.count(); level++) {
                double miss = (double) (float) outcome - quantiles.get(horizon, series, level);
                sum += miss * (miss < 0 ? levels.at(level) - 1 : levels.at(level));
            }
            return sum / levels.count();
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
                            rivalLoss[series] / counts[series]));
                }
            }
        }
    }
}

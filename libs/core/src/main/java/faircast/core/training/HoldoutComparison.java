package faircast.core.training;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A candidate and the incumbent on the same steps. Each series is scored on the forecasts that both made. */
final class HoldoutComparison {
    /** Origins are thinned to at most this many. */
    private static final int ORIGINS = 97;

    private final List<Entry> entries = new ArrayList<>();

    /** The candidate's loss and the incumbent's. */
    private final Map<String, SortedMap<Long, double[]>> byGroupAndOrigin = new HashMap<>();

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

    /**
     * Whether the candidate's loss is above a multiple of the incumbent's by more than its standard error. The series of
     * one origin err together, so it is the origins that count as evidence.
     *
     * @param group empty for the whole panel
     */
    boolean isClearlyAbove(double multiple, String group) {
        double[] excess = byGroupAndOrigin.getOrDefault(group, Collections.emptySortedMap()).values().stream()
                .mapToDouble(losses -> losses[0] - multiple * losses[1])
                .toArray();
        double mean = Arrays.stream(excess).average().orElse(0);
        double squares =
                Arrays.stream(excess).map(one -> (one - mean) * (one - mean)).sum();
        return mean > Math.sqrt(squares / Math.max(1, excess.length - 1) / excess.length);
    }

    /** Whether the candidate had no usable forecast for most series that had just moved. It may leave flat ones to others. */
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
        private final List<String> groups;
        private final double[] thousands;

        LossSums(History shard) {
            this.shard = shard;
            this.candidateLoss = new double[shard.seriesCount()];
            this.incumbentLoss = new double[shard.seriesCount()];
            this.counts = new int[shard.seriesCount()];
            Panel panel = shard.panel();
            this.groups = shard.series().stream()
                    .map(id -> panel.groups().of(id, shard.catalog()).orElse(""))
                    .toList();
            this.thousands = shard.series().stream()
                    .mapToDouble(id -> panel.population()
                            .map(attribute -> shard.catalog().number(id, attribute) / 1_000)
                            .orElse(1.0))
                    .toArray();
        }

        void score(History past, Quantiles candidate, Quantiles incumbent) {
            double[] newest = past.values(past.origin());
            double[] before = past.valuesAt(Math.max(0, past.length() - 2));
            for (int series = 0; series < counts.length; series++) {
                if (!Double.isNaN(newest[series]) && newest[series] != before[series]) {
                    expected++;
                    made += candidate.has(series) ? 1 : 0;
                }
            }
            double[][] outcomes = IntStream.rangeClosed(1, candidate.horizon())
                    .mapToObj(horizon -> shard.values(past.origin() + horizon))
                    .toArray(double[][]::new);
            IntStream.range(0, counts.length)
                    .filter(series -> candidate.has(series) && incumbent.has(series))
                    .forEach(series -> score(past.origin(), series, candidate, incumbent, outcomes));
        }

        private void score(long origin, int series, Quantiles candidate, Quantiles incumbent, double[][] outcomes) {
            double ofCandidate = 0;
            double ofIncumbent = 0;
            int before = counts[series];
            for (int horizon = 1; horizon <= outcomes.length; horizon++) {
                double outcome = outcomes[horizon - 1][series];
                if (!Double.isNaN(outcome)) {
                    ofCandidate += pinball(candidate, horizon, series, outcome);
                    ofIncumbent += pinball(incumbent, horizon, series, outcome);
                    counts[series]++;
                }
            }
            candidateLoss[series] += ofCandidate;
            incumbentLoss[series] += ofIncumbent;
            if (counts[series] > before) {
                addToOrigin("", origin, ofCandidate, ofIncumbent);
                if (!groups.get(series).isEmpty() && thousands[series] > 0) {
                    addToOrigin(
                            groups.get(series),
                            origin,
                            ofCandidate / thousands[series],
                            ofIncumbent / thousands[series]);
                }
            }
        }

        private void addToOrigin(String group, long origin, double ofCandidate, double ofIncumbent) {
            double[] sums = byGroupAndOrigin
                    .computeIfAbsent(group, unused -> new TreeMap<>())
                    .computeIfAbsent(origin, unused -> new double[2]);
            sums[0] += ofCandidate;
            sums[1] += ofIncumbent;
        }

        private double pinball(Quantiles quantiles, int horizon, int series, double outcome) {
            Levels levels = shard.panel().levels();
            return levels.pinballLoss(quantiles.at(horizon), series * levels.count(), (float) outcome) / levels.count();
        }

        void finish() {
            for (int series = 0; series < counts.length; series++) {
                if (counts[series] > 0) {
                    entries.add(new Entry(
                            groups.get(series),
                            thousands[series],
                            candidateLoss[series] / counts[series],
                            incumbentLoss[series] / counts[series]));
                }
            }
        }
    }
}

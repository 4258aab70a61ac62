package faircast.core.ensemble;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.pending.PendingByStep;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Combines the members' quantiles in a weighted mean, and learns the weights online.
 *
 * <p>A far horizon learns of a break in the data only that many steps later. So the weights at every horizon also
 * follow each member's <em>recent loss ratio</em>: how much worse than usual it has done, beside the other members, on
 * the last few one-step forecasts.
 */
final class Combiner {
    private static final double MAX_TRAINED_START_WEIGHT = 0.9;
    /** A model that was fitted on this many values starts with half of that. */
    private static final double HALF_WEIGHT_VALUES = 10_000;

    private static final double RECENT_STEPS = 3;
    /** Over so few steps, a ratio that is worse by less than this factor is chance. */
    private static final double CHANCE_RATIO = 1.3;
    /** Next to no prior, which would hide a change in three steps. */
    private static final double RECENT_PRIOR_STEPS = 0.01;

    private final Levels levels;
    private final HorizonBands bands;
    private final List<HorizonWeights> weights;
    private final PendingByStep<PendingCombination> pending = new PendingByStep<>();
    private Columns columns;
    private SeriesLosses recent;

    private Combiner(Panel panel, Columns columns) {
        this.levels = panel.levels();
        this.bands = new HorizonBands(panel.horizon());
        this.weights = Stream.generate(() -> new HorizonWeights(columns))
                .limit(bands.count())
                .toList();
        this.columns = columns;
        this.recent = new SeriesLosses(columns, RECENT_STEPS, RECENT_STEPS);
    }

    /** A combiner with no members yet. */
    static Combiner empty(Panel panel, String baseline) {
        return new Combiner(panel, new Columns(List.of(), List.of(), baseline));
    }

    Columns columns() {
        return columns;
    }

    /** Changes the members. Those that stay keep what has been learned of them, and a new one gets an equal share. */
    void setMembers(Columns next) {
        rearrange(next, 1.0 / Math.max(1, next.memberCount()));
    }

    /**
     * Gives a weight to each of these trained members that has none. The more values it had to learn from, the more it
     * starts with; several that serve together divide that among them.
     */
    void admitTrained(List<String> serving, LongSupplier valuesSeen) {
        if (!columns.trained().containsAll(serving)) {
            long values = valuesSeen.getAsLong();
            double startWeight = MAX_TRAINED_START_WEIGHT * values / (values + HALF_WEIGHT_VALUES);
            List<String> trained = Stream.concat(columns.trained().stream(), serving.stream())
                    .distinct()
                    .toList();
            rearrange(columns.withTrained(trained), startWeight / serving.size());
        }
    }

    /** A combiner that weighs as this one would after {@link #admitTrained}, which leaves this one as it is. */
    Combiner previewAdmitting(Panel panel, List<String> serving, LongSupplier valuesSeen) {
        if (columns.trained().containsAll(serving)) {
            return this;
        }
        StateWriter out = new StateWriter(1);
        save(out);
        Combiner preview = restore(panel, new StateReader("the ensemble's weights", out.toBytes(), 1));
        preview.admitTrained(serving, valuesSeen);
        return preview;
    }

    private void rearrange(Columns next, double startWeight) {
        if (!next.equals(columns)) {
            int[] from = Columns.placesOf(next.members(), columns.members());
            weights.forEach(band -> band.rearrange(next, from, startWeight));
            recent = recent.rearranged(next, from);
            int[] rowsFrom = Columns.placesOf(next.names(), columns.names());
            pending.replaceAll(combination -> combination.rearranged(rowsFrom));
            columns = next;
        }
    }

    /** Sets each series' weighted mean of the members that forecast it, and returns the weights that it used. */
    SeriesWeights combine(Map<String, Quantiles> forecasts, Quantiles out) {
        List<double[]> byBand = weightsByBand(out.seriesCount());
        List<String> members = columns.members();
        for (int horizon = 1; horizon <= out.horizon() && !members.isEmpty(); horizon++) {
            float[][] rows = rowsAt(horizon, members, forecasts).toArray(float[][]::new);
            average(rows, byBand.get(bands.nearestTo(horizon)), out.at(horizon));
        }
        return new SeriesWeights(members, bands.horizons(), byBand);
    }

    private static List<float[]> rowsAt(int horizon, List<String> names, Map<String, Quantiles> forecasts) {
        return names.stream()
                .map(forecasts::get)
                .map(quantiles -> quantiles == null ? PendingCombination.ABSENT : quantiles.at(horizon))
                .toList();
    }

    /** Each is {@code [series * members + member]}. */
    private List<double[]> weightsByBand(int seriesCount) {
        double[] ratios = recentLossRatios(seriesCount);
        return weights.stream().map(band -> band.weights(ratios)).toList();
    }

    /** 1 for a member that is doing as well as usual, and more for one that is not. */
    private double[] recentLossRatios(int seriesCount) {
        int members = columns.memberCount();
        double[] ratios = new double[seriesCount * members];
        double[] usual = new double[members];
        double[] now = new double[members];
        for (int series = 0; series < seriesCount; series++) {
            weights.get(0).losses().ratios(series, RECENT_PRIOR_STEPS, usual);
            recent.ratios(series, RECENT_PRIOR_STEPS, now);
            for (int member = 0; member < members; member++) {
                ratios[series * members + member] = Math.max(1, now[member] / (CHANCE_RATIO * usual[member]));
            }
        }
        return ratios;
    }

    private void average(float[][] rows, double[] bySeries, float[] out) {
        int count = levels.count();
        double[] sums = new double[count];
        for (int series = 0; series < out.length / count; series++) {
            int from = series * count;
            double total = 0;
            Arrays.fill(sums, 0);
            for (int member = 0; member < rows.length; member++) {
                if (has(rows[member], from)) {
                    double weight = bySeries[series * rows.length + member];
                    total += weight;
                    for (int level = 0; level < count; level++) {
                        sums[level] += weight * rows[member][from + level];
                    }
                }
            }
            double scale = 1 / total;
            for (int level = 0; level < count; level++) {
                out[from + level] = (float) (sums[level] * scale);
            }
        }
    }

    private static boolean has(float[] row, int from) {
        return from < row.length && !Float.isNaN(row[from]);
    }

    /** Keeps a first issue until its outcomes arrive. A member that forecast alone leaves nothing to learn. */
    void remember(long origin, Map<String, Quantiles> forecasts, Quantiles combined) {
        long takingPart =
                columns.members().stream().filter(forecasts::containsKey).count();
        for (int band = 0; band < bands.count() && takingPart > 1; band++) {
            int horizon = bands.horizonOf(band);
            List<float[]> rows = rowsAt(horizon, columns.names(), forecasts);
            pending.add(
                    origin + horizon,
                    new PendingCombination(band, combined.at(horizon).clone(), rows));
        }
    }

    void learn(long step, double[] outcomes) {
        pending.take(step).forEach(combination -> learn(combination, outcomes));
    }

    private void learn(PendingCombination combination, double[] outcomes) {
        HorizonWeights band = weights.get(combination.band());
        int baseline = columns.names().indexOf(columns.baseline());
        double[] losses = new double[combination.rows().size()];
        double[] regrets = new double[columns.memberCount()];
        for (int series = 0; series < outcomes.length; series++) {
            if (combination.canScore(levels, series, outcomes)) {
                combination.losses(levels, series, (float) outcomes[series], losses);
                combination.addRegrets(levels, series, (float) outcomes[series], regrets);
                band.losses().learn(series, losses, losses[baseline]);
                if (combination.band() == 0) {
                    recent.learn(series, losses, losses[baseline]);
                }
            }
        }
        band.global().learn(regrets);
    }

    void forget(int series) {
        weights.forEach(band -> band.losses().forget(series));
        recent.forget(series);
        pending.forEach(combination -> Quantiles.clear(combination.combined(), series, levels.count()));
    }

    void save(StateWriter out) {
        columns.save(out);
        weights.forEach(band -> band.save(out));
        recent.save(out);
        pending.save(out, PendingCombination::save);
    }

    static Combiner restore(Panel panel, StateReader in) {
        return restore(panel, Columns.restore(in), in);
    }

    /** Format 1 names no member, and has a column for one trained model, which has no weight until it has served. */
    static Combiner restoreUnsectioned(Panel panel, Columns columns, StateReader in) {
        Combiner combiner = restore(panel, columns, in);
        if (combiner.weights.get(0).global().of(columns.simple().size()) == 0) {
            combiner.setMembers(columns.withTrained(List.of()));
        }
        return combiner;
    }

    private static Combiner restore(Panel panel, Columns columns, StateReader in) {
        Combiner combiner = new Combiner(panel, columns);
        combiner.weights.forEach(band -> band.restore(in));
        combiner.recent.restore(in);
        int columnCount = columns.names().size();
        combiner.pending.restore(in, stored -> PendingCombination.restore(stored, columnCount));
        return combiner;
    }
}

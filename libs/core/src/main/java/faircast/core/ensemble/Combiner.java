package faircast.core.ensemble;

import faircast.core.groups.GroupIndex;
import faircast.core.groups.SteadySignal;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.pending.HorizonBands;
import faircast.core.pending.PendingByStep;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Combines the members' quantiles in a weighted mean, and learns the weights online.
 *
 * <p>A far horizon learns of a break in the data only that many steps later, and has few outcomes while a member is new.
 * So it leans on the next nearer horizon's weights at first, and the weights at every horizon also
 * follow each member's <em>recent loss ratio</em>: how much worse than usual it has done, beside the other members, on
 * the last one or two one-step forecasts.
 */
final class Combiner {
    /** Of the layout that {@link #save} writes. */
    static final int VERSION = 3;

    private static final double MAX_TRAINED_START_WEIGHT = 0.9;

    private static final double RECENT_STEPS = 1.25;
    /** Over so few steps, a ratio that is worse by less than this factor is chance. */
    private static final double CHANCE_RATIO = 1.8;
    /** Next to no prior, which would hide a change in three steps. */
    private static final double RECENT_PRIOR_STEPS = 0.01;

    /** A far horizon leans halfway to the nearer one's weights when it has had this many outcomes that do not overlap. */
    private static final double NEARER_BAND_STEPS = 20;

    /** A smaller lean is not worth its cost. */
    private static final double MIN_LEAN = 0.05;

    private final Levels levels;
    private final HorizonBands bands;
    private final List<HorizonWeights> weights;
    private final PendingByStep<PendingCombination> pending = new PendingByStep<>();
    private Columns columns;
    private SeriesLosses recent;
    private GroupIndex groups = GroupIndex.EMPTY;

    private Combiner(Panel panel, Columns columns) {
        this.levels = panel.levels();
        this.bands = new HorizonBands(panel.horizon());
        this.weights = bands.horizons().stream()
                .map(horizon -> new HorizonWeights(columns, SteadySignal.delayOf(panel, horizon)))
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

    void group(GroupIndex next) {
        groups = next;
        weights.forEach(band -> band.groups().group(next));
    }

    /** Changes the members. Those that stay keep what has been learned of them, and a new one gets an equal share. */
    void setMembers(Columns next) {
        setMembers(next, name -> 1);
    }

    /** The same, where a new member gets so many shares. */
    void setMembers(Columns next, ToDoubleFunction<String> shares) {
        double total = next.simple().stream().mapToDouble(shares).sum();
        rearrange(next, (name, band) -> simpleWeight(band) * shares.applyAsDouble(name) / total);
    }

    /** What the simple members have together. A newcomer's share is of that, so it does not dilute a trained member. */
    private double simpleWeight(HorizonWeights band) {
        if (columns.simple().isEmpty()) {
            return columns.trained().isEmpty() ? 1 : 1 - MAX_TRAINED_START_WEIGHT;
        }
        return IntStream.range(0, columns.simple().size())
                .mapToDouble(band.global()::of)
                .sum();
    }

    /**
     * Gives a weight to each of these trained members that has none. Together they start with as much as the most trusted
     * would alone, and divide that in proportion to their trust.
     *
     * @param trust from 0 to 1, by name
     */
    void admitTrained(List<String> serving, ToDoubleFunction<String> trust) {
        if (!columns.trained().containsAll(serving)) {
            DoubleSummaryStatistics all = serving.stream().mapToDouble(trust).summaryStatistics();
            double perTrust = MAX_TRAINED_START_WEIGHT * all.getMax() / all.getSum();
            List<String> trained = Stream.concat(columns.trained().stream(), serving.stream())
                    .distinct()
                    .toList();
            rearrange(columns.withTrained(trained), (name, band) -> perTrust * trust.applyAsDouble(name));
        }
    }

    /** A combiner that weighs as this one would after {@link #admitTrained}, which leaves this one as it is. */
    Combiner previewAdmitting(Panel panel, List<String> serving, ToDoubleFunction<String> trust) {
        if (columns.trained().containsAll(serving)) {
            return this;
        }
        StateWriter out = new StateWriter(VERSION);
        save(out);
        Combiner preview = restore(panel, new StateReader("the ensemble's weights", out.toBytes(), VERSION));
        preview.group(groups);
        preview.admitTrained(serving, trust);
        return preview;
    }

    private void rearrange(Columns next, ToDoubleBiFunction<String, HorizonWeights> startWeight) {
        if (!next.equals(columns)) {
            int[] from = Columns.placesOf(next.members(), columns.members());
            for (HorizonWeights band : weights) {
                double[] startWeights = IntStream.range(0, from.length)
                        .mapToDouble(member -> from[member] < 0
                                ? startWeight.applyAsDouble(next.members().get(member), band)
                                : 0)
                        .toArray();
                band.rearrange(next, from, startWeights);
            }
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
        List<double[]> byBand =
                weights.stream().map(band -> band.weights(ratios)).toList();
        for (int band = 1; band < byBand.size(); band++) {
            double independentSteps = (double) weights.get(band).global().steps() / bands.horizonOf(band);
            moveToward(
                    byBand.get(band - 1), NEARER_BAND_STEPS / (NEARER_BAND_STEPS + independentSteps), byBand.get(band));
        }
        return byBand;
    }

    /** A geometric mean, so that a member which is good nearer and hopeless further on stays shut out there. */
    private static void moveToward(double[] target, double share, double[] weights) {
        for (int at = 0; at < weights.length && share > MIN_LEAN; at++) {
            weights[at] *= StrictMath.pow(target[at] / weights[at], share);
        }
    }

    /** 1 for a member that is doing as well as usual, and more for one that is not. */
    private double[] recentLossRatios(int seriesCount) {
        int members = columns.memberCount();
        double[] ratios = new double[seriesCount * members];
        double[] usual = new double[members];
        double[] now = new double[members];
        for (int series = 0; series < seriesCount; series++) {
            weights.get(0).losses().ratios(series, RECENT_PRIOR_STEPS, RECENT_PRIOR_STEPS, usual);
            recent.ratios(series, RECENT_PRIOR_STEPS, RECENT_PRIOR_STEPS, now);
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

    void learn(long step, double[] outcomes, LaterShift shift) {
        for (PendingCombination combination : pending.take(step)) {
            learn(combination, shift.takenFrom(outcomes, combination.band(), combination.combined()));
        }
    }

    private void learn(PendingCombination combination, double[] outcomes) {
        HorizonWeights band = weights.get(combination.band());
        int baseline = columns.names().indexOf(columns.baseline());
        double[] losses = new double[combination.rows().size()];
        double[][] regrets = new double[columns.memberCount()][outcomes.length];
        int scored = 0;
        for (int series = 0; series < outcomes.length; series++) {
            if (combination.canScore(levels, series, outcomes)) {
                scored++;
                combination.losses(levels, series, (float) outcomes[series], losses);
                combination.setRegrets(levels, series, (float) outcomes[series], regrets);
                band.losses().learn(series, losses, losses[baseline]);
                if (combination.band() == 0) {
                    recent.learn(series, losses, losses[baseline]);
                }
            }
        }
        band.global().learn(Arrays.stream(regrets).mapToDouble(Combiner::sumOf).toArray(), scored);
        band.groups().learn(regrets);
    }

    private static double sumOf(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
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

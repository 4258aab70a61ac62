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
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private static final int LEAN_DIGITS = 7;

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
                .map(horizon ->
                        new HorizonWeights(columns, SteadySignal.delayOf(panel, horizon), strideOf(panel, horizon)))
                .toList();
        this.columns = columns;
        this.recent = new SeriesLosses(columns, RECENT_STEPS, RECENT_STEPS);
    }

    /**
     * How many origins apart a horizon's weights learn. Origins that are minutes apart say nearly the same of a far
     * horizon, and keeping every member's forecasts from each of them would take most of a shard's memory.
     */
    private static int strideOf(Panel panel, int horizon) {
        return Math.max(1, Math.min(horizon / 2, panel.grid().size().stepsIn(Duration.ofHours(1))));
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

    /** The weights, on each series, of those members that are among these. */
    SeriesWeights weigh(Set<String> takingPart, int seriesCount) {
        List<String> names =
                columns.members().stream().filter(takingPart::contains).toList();
        int[] members = Columns.placesOf(names, columns.members());
        double[][] ratios = recentLossRatios(members, seriesCount);
        List<double[][]> byBand = weights.stream()
                .map(band -> band.weights(members, ratios, seriesCount))
                .toList();
        for (int band = 1; band < byBand.size(); band++) {
            double independentSteps = (double) weights.get(band).global().steps()
                    * weights.get(band).stride()
                    / bands.horizonOf(band);
            double lean = NEARER_BAND_STEPS / (NEARER_BAND_STEPS + independentSteps);
            for (int place = 0; place < members.length && lean > MIN_LEAN; place++) {
                moveToward(byBand.get(band - 1)[place], lean, byBand.get(band)[place]);
            }
        }
        return new SeriesWeights(names, bands, byBand);
    }

    private static List<float[]> rowsAt(int horizon, List<String> names, Map<String, Quantiles> forecasts) {
        return names.stream()
                .map(forecasts::get)
                .map(quantiles -> quantiles == null ? PendingCombination.ABSENT : quantiles.at(horizon))
                .toList();
    }

    /**
     * A geometric mean, so that a member which is good nearer and hopeless further on stays shut out there. The power is
     * taken by square roots, one for each binary digit of the share, which is many times quicker.
     */
    private static void moveToward(double[] target, double share, double[] weights) {
        double[] factors = weights.clone();
        int digits = (int) Math.min((1 << LEAN_DIGITS) - 1, Math.round(share * (1 << LEAN_DIGITS)));
        for (int series = 0; series < factors.length; series++) {
            factors[series] = target[series] / factors[series];
        }
        for (int digit = LEAN_DIGITS - 1; digit >= Integer.numberOfTrailingZeros(digits); digit--) {
            for (int series = 0; series < factors.length; series++) {
                factors[series] = Math.sqrt(factors[series]);
            }
            for (int series = 0; series < factors.length && (digits >> digit & 1) == 1; series++) {
                weights[series] *= factors[series];
            }
        }
    }

    /** 1 for a member that is doing as well as usual, and more for one that is not. */
    private double[][] recentLossRatios(int[] members, int seriesCount) {
        double[][] usual = weights.get(0).losses().ratios(members, seriesCount, RECENT_PRIOR_STEPS, RECENT_PRIOR_STEPS);
        double[][] ratios = recent.ratios(members, seriesCount, RECENT_PRIOR_STEPS, RECENT_PRIOR_STEPS);
        for (int place = 0; place < members.length; place++) {
            double[] now = ratios[place];
            double[] asUsual = usual[place];
            for (int series = 0; series < seriesCount; series++) {
                now[series] = Math.max(1, now[series] / (CHANCE_RATIO * asUsual[series]));
            }
        }
        return ratios;
    }

    /** Keeps a first issue until its outcomes arrive. A member that forecast alone leaves nothing to learn. */
    void remember(long origin, Map<String, Quantiles> forecasts, Quantiles combined) {
        long takingPart =
                columns.members().stream().filter(forecasts::containsKey).count();
        for (int band = 0; band < bands.count() && takingPart > 1; band++) {
            if (Math.floorMod(origin, weights.get(band).stride()) == 0) {
                int horizon = bands.horizonOf(band);
                List<float[]> rows = rowsAt(horizon, columns.names(), forecasts);
                pending.add(
                        origin + horizon,
                        new PendingCombination(band, combined.at(horizon).clone(), rows));
            }
        }
    }

    void learn(long step, double[] outcomes, LaterShift shift) {
        for (PendingCombination combination : pending.take(step)) {
            learn(combination, shift.takenFrom(outcomes, combination.band(), combination.combined()));
        }
    }

    private void learn(PendingCombination combination, double[] outcomes) {
        HorizonWeights band = weights.get(combination.band());
        double[] usualLosses =
                band.losses().usualLosses(combination.firstTakingPart(columns.memberCount()), outcomes.length);
        ScoredCombination scored = new ScoredCombination(levels, combination.combined(), outcomes, usualLosses);
        int baseline = columns.names().indexOf(columns.baseline());
        double[] baselineLosses = scored.losses(combination.rows().get(baseline));
        double[] totalRegrets = new double[columns.memberCount()];
        Arrays.fill(totalRegrets, Double.NaN);
        for (int member = 0; member < totalRegrets.length; member++) {
            float[] row = combination.rows().get(member);
            if (row.length > 0) {
                double[] losses = member == baseline ? baselineLosses : scored.losses(row);
                band.losses().learn(member, losses, baselineLosses);
                if (combination.band() == 0) {
                    recent.learn(member, losses, baselineLosses);
                }
                double[] regrets = scored.regrets(row);
                band.groups().learn(member, regrets);
                totalRegrets[member] = sumOf(regrets);
            }
        }
        band.global().learn(totalRegrets, scored.count());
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

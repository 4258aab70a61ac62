package faircast.core.engine;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Blends models at every horizon.
 *
 * <p>Weights are learned at horizons 1, 2, 4, 8 and so on, and at the last; each horizon uses the nearest of these
 * bands. Learning at all of them would keep forecasts waiting in proportion to the square of the horizon.
 *
 * <p>A far band hears of a break in the data only a horizon later. So every band also heeds each member's <em>slip</em>:
 * how much worse than usual it has done, beside the other members, on the last few one-step forecasts.
 */
final class Combiner {
    private static final double MAX_WELCOME = 0.9;
    /** A model that was fitted on this many values gets half of that share. */
    private static final double HALF_WELCOME_VALUES = 10_000;

    private static final double SLIP_STEPS = 3;
    /** Over so few steps, a ratio that is worse by less than this factor is chance. */
    private static final double CHANCE_SLIP = 1.3;

    private static final double HARDLY_TIED = 0.01;

    private final Levels levels;
    private final int room;
    private final SeriesLosses lately;
    private final int[] learnedAt;
    private final int[] bandOf;
    private final List<HorizonWeights> bands;
    private final PendingByStep<PendingCombination> waiting = new PendingByStep<>();

    /** There is room for one trained model after the simple ones. */
    Combiner(Panel panel, int simpleMembers) {
        int last = panel.horizon();
        levels = panel.levels();
        room = simpleMembers + 1;
        lately = new SeriesLosses(room, SLIP_STEPS, SLIP_STEPS);
        learnedAt = IntStream.concat(IntStream.iterate(1, h -> h < last, h -> 2 * h), IntStream.of(last))
                .toArray();
        bandOf = IntStream.rangeClosed(1, last).map(this::nearestBand).toArray();
        bands = IntStream.of(learnedAt)
                .mapToObj(unused -> new HorizonWeights(levels, room))
                .toList();
    }

    private int nearestBand(int horizon) {
        int band = 0;
        while (band + 1 < learnedAt.length && horizon * horizon > learnedAt[band] * learnedAt[band + 1]) {
            band++;
        }
        return band;
    }

    Quantiles mix(List<Quantiles> members) {
        Quantiles first = members.get(0);
        Quantiles mixed = new Quantiles(first.horizon(), first.seriesCount(), first.levelCount());
        double[] slips = slips(first.seriesCount());
        List<double[]> weights = bands.stream().map(band -> band.weights(slips)).toList();
        for (int horizon = 1; horizon <= first.horizon(); horizon++) {
            mix(rowsAt(horizon, members).toArray(float[][]::new), weights.get(bandOf[horizon - 1]), mixed.at(horizon));
        }
        return mixed;
    }

    private static List<float[]> rowsAt(int horizon, List<Quantiles> members) {
        return members.stream().map(member -> member.at(horizon)).toList();
    }

    /** {@code [series * room + member]}: 1 for a member that is doing as well as usual, and more for one that is not. */
    private double[] slips(int seriesCount) {
        double[] slips = new double[seriesCount * room];
        double[] usual = new double[room];
        double[] now = new double[room];
        for (int series = 0; series < seriesCount; series++) {
            bands.get(0).form().ratios(series, HARDLY_TIED, usual);
            lately.ratios(series, HARDLY_TIED, now);
            for (int member = 0; member < room; member++) {
                slips[series * room + member] = Math.max(1, now[member] / (CHANCE_SLIP * usual[member]));
            }
        }
        return slips;
    }

    private void mix(float[][] rows, double[] weights, float[] mixed) {
        int count = levels.count();
        double[] sums = new double[count];
        for (int series = 0; series < mixed.length / count; series++) {
            int from = series * count;
            double total = 0;
            Arrays.fill(sums, 0);
            for (int member = 0; member < rows.length; member++) {
                if (!Float.isNaN(rows[member][from])) {
                    double weight = weights[series * room + member];
                    total += weight;
                    for (int level = 0; level < count; level++) {
                        sums[level] += weight * rows[member][from + level];
                    }
                }
            }
            double share = 1 / total;
            for (int level = 0; level < count; level++) {
                mixed[from + level] = (float) (sums[level] * share);
            }
        }
    }

    /** Keeps a first issue until its outcomes arrive. */
    void remember(long origin, List<Quantiles> members, Quantiles mixed) {
        for (int band = 0; band < learnedAt.length && members.size() > 1; band++) {
            int horizon = learnedAt[band];
            waiting.add(
                    origin + horizon,
                    new PendingCombination(band, mixed.at(horizon).clone(), rowsAt(horizon, members)));
        }
    }

    void learn(long step, double[] outcomes) {
        for (PendingCombination mixed : waiting.take(step)) {
            bands.get(mixed.band()).learn(mixed, outcomes);
            if (mixed.band() == 0) {
                mixed.score(levels, outcomes, room, lately::learn);
            }
        }
    }

    /** The more values a model had to learn from, the more it is trusted at first. */
    void welcomeTrained(long values) {
        bands.forEach(band -> band.welcome(MAX_WELCOME * values / (values + HALF_WELCOME_VALUES)));
    }

    void forget(int series) {
        bands.forEach(band -> band.forget(series));
        lately.forget(series);
        waiting.forEach(mixed -> Quantiles.clear(mixed.blend(), series, levels.count()));
    }

    void save(StateWriter out) {
        bands.forEach(band -> band.save(out));
        lately.save(out);
        waiting.save(out, PendingCombination::save);
    }

    void restore(StateReader in) {
        bands.forEach(band -> band.restore(in));
        lately.restore(in);
        waiting.restore(in, PendingCombination::restore);
    }
}

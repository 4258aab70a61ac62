package faircast.core.ensemble;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.state.UnreadableStateException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each member's weight over a whole shard, learned from regret.
 *
 * <pre>
 * weight += rate * sqrt(weight) * regret / root mean square of its regrets
 * </pre>
 *
 * <p>As in ML-Poly (Gaillard, Stoltz and van Erven, 2014), the regret is that of the linearised loss, so the weights tend
 * to the best mixture and not merely the best member; each member has a rate of its own; and an absent member neither
 * gains nor loses. Here old regret is forgotten, and a small weight moves in small steps, or chance alone would raise it.
 */
final class GlobalWeights {
    /** Keeps every member's weight large enough to lead on the series that it forecasts best. */
    private static final double MIN_WEIGHT = 0.01;

    /** A weight of 0 could not be learned from, nor compared with another. */
    private static final double MIN_START_WEIGHT = 1e-6;

    private static final double RATE = 0.2;
    private static final double MIN_RATE = 0.004;
    private static final double MIN_SQUARE_RATE = 0.05;

    /** What the first weights are worth, in steps. */
    private static final int FIRST_PRIOR_STEPS = 3;

    /** The same once a member has joined others. Which of two good members leads changes from month to month. */
    private static final int JOINING_PRIOR_STEPS = 320;

    /** A step of more series than this is more evidence, and the prior is worth fewer of them. */
    private static final double FEW_SERIES = 50;

    private final int stride;
    private double[] weights = new double[0];
    private double[] meanSquares = new double[0];
    private int steps;
    private int priorSteps = FIRST_PRIOR_STEPS;

    /** @param stride how many steps each one that it learns from stands for */
    GlobalWeights(int stride) {
        this.stride = stride;
    }

    /** How many steps it has learned from since a member last joined. */
    int steps() {
        return steps;
    }

    double of(int member) {
        return weights[member];
    }

    /**
     * Takes a new list of members. The learning rate rises again if any is new, as its weight is a guess.
     *
     * @param from each member's place in the old list, or -1 for a new one
     * @param startWeights what each new member gets, and 0 for the rest; the others give it up in proportion to their weights
     */
    void rearrange(int[] from, double[] startWeights) {
        double before = Arrays.stream(weights).sum();
        weights = selected(weights, from);
        meanSquares = selected(meanSquares, from);
        if (Arrays.stream(weights).sum() < before) {
            normalise();
        }

        double given = Arrays.stream(startWeights).sum();
        if (given > 0) {
            double left = Math.max(0, 1 - given);
            Arrays.setAll(weights, member -> Math.max(MIN_START_WEIGHT, left * weights[member] + startWeights[member]));
            normalise();
            steps = 0;
            priorSteps = before > 0 ? JOINING_PRIOR_STEPS : FIRST_PRIOR_STEPS;
        }
    }

    private static double[] selected(double[] values, int[] from) {
        return IntStream.of(from).mapToDouble(old -> old < 0 ? 0 : values[old]).toArray();
    }

    /** Takes in one step: by member, how much less the loss would have been with more of it; NaN if it took no part. */
    void learn(double[] regrets, int seriesScored) {
        if (Arrays.stream(regrets).noneMatch(regret -> Math.abs(regret) > 0)) {
            return;
        }
        steps = Math.min(steps + 1, 1_000_000);
        double prior = Math.max(FIRST_PRIOR_STEPS, priorSteps * Math.min(1, FEW_SERIES / seriesScored));
        double rate = Math.sqrt(stride) * Math.max(MIN_RATE, RATE / Math.sqrt(steps + prior));
        double squareRate = Math.max(MIN_SQUARE_RATE, 1.0 / steps);
        double before = totalOfThoseIn(regrets);
        for (int member = 0; member < weights.length; member++) {
            double regret = regrets[member];
            if (Math.abs(regret) > 0) {
                meanSquares[member] += squareRate * (regret * regret - meanSquares[member]);
                double move = rate * regret * Math.sqrt(weights[member] / meanSquares[member]);
                weights[member] = Math.max(MIN_WEIGHT, weights[member] + move);
            }
        }
        double scale = before / totalOfThoseIn(regrets);
        Arrays.setAll(weights, member -> Double.isNaN(regrets[member]) ? weights[member] : scale * weights[member]);
    }

    private double totalOfThoseIn(double[] regrets) {
        double total = 0;
        for (int member = 0; member < weights.length; member++) {
            total += Double.isNaN(regrets[member]) ? 0 : weights[member];
        }
        return total;
    }

    private void normalise() {
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, member -> total > 0 ? weights[member] / total : 1.0 / weights.length);
    }

    void save(StateWriter out) {
        out.writeDoubles(weights);
        out.writeDoubles(meanSquares);
        out.writeInt(steps);
        out.writeInt(priorSteps);
    }

    void restore(StateReader in) {
        weights = in.readDoubles();
        meanSquares = in.readDoubles();
        steps = in.readInt();
        priorSteps = in.version() == 1 ? FIRST_PRIOR_STEPS : in.readInt();
    }

    /** Whether the stored weights of this many members come next. It reads nothing. */
    static boolean areNext(StateReader in, int memberCount) {
        StateReader ahead = in.fork();
        try {
            double[] weights = ahead.readDoubles();
            return weights.length == memberCount
                    && Math.abs(Arrays.stream(weights).sum() - 1) < 1e-9
                    && ahead.readDoubles().length == memberCount;
        } catch (UnreadableStateException somethingElse) {
            return false;
        }
    }
}

package faircast.core.engine;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;

/**
 * Each member's share of a shard's blend, learned from regret.
 *
 * <pre>
 * share += rate * regret / root mean square of its regrets
 * </pre>
 *
 * <p>As in ML-Poly (Gaillard, Stoltz and van Erven, 2014), the regret is that of the linearised loss, so the shares tend
 * to the best mixture and not merely the best member; each member has a rate of its own; and an absent member neither
 * gains nor loses. Here old regret is forgotten.
 */
final class GlobalWeights {
    /** Keeps each member within reach of the series that it serves best. */
    private static final double MIN_SHARE = 0.01;

    private static final double RATE = 0.07;
    private static final double MIN_RATE = 0.005;
    private static final double MIN_SQUARE_RATE = 0.05;

    private double[] shares;
    private double[] squares;
    private int steps;

    /** The last member is the trained model, which has no share until it is {@linkplain #welcome welcomed}. */
    GlobalWeights(int members) {
        this.shares = new double[members];
        this.squares = new double[members];
        Arrays.fill(shares, 0, members - 1, 1.0 / (members - 1));
    }

    double of(int member) {
        return shares[member];
    }

    /** The trained model gets at least this share, and the shares move briskly again. */
    void welcome(double share) {
        int trained = shares.length - 1;
        if (shares[trained] < share) {
            shares[trained] = (1 - shares[trained]) * share / (1 - share);
            normalise();
            steps = 0;
        }
    }

    /** Takes in one step: by member, how much less the loss would have been with more of it. */
    void learn(double[] regrets) {
        if (Arrays.stream(regrets).allMatch(regret -> regret == 0)) {
            return;
        }
        steps = Math.min(steps + 1, 1_000_000);
        double rate = Math.max(MIN_RATE, RATE / Math.sqrt(steps + 3));
        double squareRate = Math.max(MIN_SQUARE_RATE, 1.0 / steps);
        for (int member = 0; member < shares.length; member++) {
            double regret = regrets[member];
            if (regret != 0) {
                squares[member] += squareRate * (regret * regret - squares[member]);
                shares[member] = Math.max(MIN_SHARE, shares[member] + rate * regret / Math.sqrt(squares[member]));
            }
        }
        normalise();
    }

    private void normalise() {
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(shares, member -> shares[member] / total);
    }

    void save(StateWriter out) {
        out.writeDoubles(shares);
        out.writeDoubles(squares);
        out.writeInt(steps);
    }

    void restore(StateReader in) {
        shares = in.readDoubles();
        squares = in.readDoubles();
        steps = in.readInt();
    }
}

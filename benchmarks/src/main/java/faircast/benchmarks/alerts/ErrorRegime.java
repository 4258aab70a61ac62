package faircast.benchmarks.alerts;

import java.util.Map;

/**
 * How much of their errors the series of one group have in common, and whether groups are exactly alike.
 *
 * @param shockShare the share of a shock's variance that belongs to the group
 * @param volatility the deviation of the logarithm of the group's own volatility
 * @param levelled whether the series' sizes are scaled so that every group has the same expected loss
 * @param centre what outcomes lie around, in units of a series' size. Only a bias, as a share of outcomes, depends on it.
 */
record ErrorRegime(double shockShare, double volatility, boolean levelled, double centre) {
    static final Map<String, ErrorRegime> BY_NAME = Map.of(
            "usual", new ErrorRegime(0.05, 0.05, true, 0),
            "stormy", new ErrorRegime(0.15, 0.1, true, 0),
            "unlevelled", new ErrorRegime(0.05, 0.05, false, 0),
            "positive", new ErrorRegime(0.05, 0.05, true, 3));
}

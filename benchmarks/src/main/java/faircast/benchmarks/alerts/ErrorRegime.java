package faircast.benchmarks.alerts;

import java.util.Map;

/**
 * How much of their errors the series of one group have in common, and whether groups are exactly alike.
 *
 * @param shockShare the share of a shock's variance that belongs to the group
 * @param volatility the deviation of the logarithm of the group's own volatility
 * @param levelled whether the series' sizes are scaled so that every group has the same expected loss
 */
record ErrorRegime(double shockShare, double volatility, boolean levelled) {
    static final Map<String, ErrorRegime> BY_NAME = Map.of(
            "usual", new ErrorRegime(0.05, 0.05, true),
            "stormy", new ErrorRegime(0.15, 0.1, true),
            "unlevelled", new ErrorRegime(0.05, 0.05, false));
}

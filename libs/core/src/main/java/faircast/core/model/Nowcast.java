package faircast.core.model;

import java.util.List;

/**
 * What one series' newest values will come to once they have been revised.
 *
 * @param origin the newest closed step
 * @param steps oldest first; a step at which the series has no value is left out
 */
public record Nowcast(String series, long origin, List<Step> steps) {
    /**
     * One closed step.
     *
     * @param reported its value as it now stands
     * @param quantiles of its final value, by the panel's levels; never decreasing
     */
    public record Step(long step, double reported, float[] quantiles) {
        boolean expectsRevision() {
            return quantiles[0] != (float) reported || quantiles[quantiles.length - 1] != (float) reported;
        }
    }

    /** Whether it says more than that the values will stay as they are. */
    public boolean expectsRevision() {
        return steps.stream().anyMatch(Step::expectsRevision);
    }
}

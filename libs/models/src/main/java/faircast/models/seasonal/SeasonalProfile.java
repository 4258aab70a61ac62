package faircast.models.seasonal;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;

/** The seasonal mean at a point of one cycle: an exponentially weighted mean of the last few periods. */
record SeasonalProfile(Cycle cycle) {
    private static final int PERIODS = 6;
    private static final double DECAY = 0.8;

    /** Sets {@code out[series]}, to NaN where no period that the history holds has a value. */
    void at(long step, History history, int[] positions, double[] out) {
        int firstPeriod = (int) (Math.max(0, step - history.origin() - 1) / cycle.steps()) + 1;
        double[] weights = new double[positions.length];
        double[] sums = new double[positions.length];
        double weight = 1;
        for (int period = firstPeriod; period < firstPeriod + PERIODS; period++) {
            long earlier = cycle.earlier(step, period);
            if (earlier < history.stepAt(0)) {
                break;
            }
            double[] values = history.values(earlier);
            for (int i = 0; i < positions.length; i++) {
                double value = values[positions[i]];
                if (!Double.isNaN(value)) {
                    sums[i] += weight * value;
                    weights[i] += weight;
                }
            }
            weight *= DECAY;
        }
        for (int i = 0; i < positions.length; i++) {
            out[positions[i]] = sums[i] / weights[i];
        }
    }
}

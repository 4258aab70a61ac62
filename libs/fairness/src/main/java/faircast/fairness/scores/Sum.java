package faircast.fairness.scores;

/**
 * The sums over a set of scores from which every figure follows. Error is the median minus the outcome, and loss is
 * the mean pinball loss over levels. The order of the constants is part of the stored format.
 */
public enum Sum {
    COUNT,
    ABSOLUTE_ERROR,
    SQUARED_ERROR,
    SIGNED_ERROR,
    LOSS,
    SQUARED_LOSS,
    /** Outcomes in the judged interval, ends included. */
    COVERED,
    /** Outcomes in the judged interval, ends excluded. Counts and zeros often fall on an end. */
    INSIDE,
    /** The absolute error of the forecasts that have a last value to be compared with. */
    COMPARED_ERROR,
    LAST_VALUE_ERROR,
    HORIZON,
    SQUARED_HORIZON,
    HORIZON_TIMES_LOSS,
    ABSOLUTE_OUTCOME,
    /** The number of scores whose outcome is not zero. */
    NONZERO,
    /** Absolute error over the absolute outcome, where that is not zero. */
    RELATIVE_ERROR,
    /** The mean minus the outcome. It is NaN in any sum that includes scores of release 1.0, which had no means. */
    MEAN_ERROR
}

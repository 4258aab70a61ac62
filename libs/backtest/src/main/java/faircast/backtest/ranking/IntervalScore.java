package faircast.backtest.ranking;

import faircast.core.panel.Levels;

/**
 * One forecast's weighted interval score (Bracher et al. 2021), which is twice its mean pinball loss.
 *
 * <pre>
 * dispersion      = 2/n * sum over intervals of level * (upper - lower), where level is the lower end's
 * overprediction  = 2/n * (sum over lower ends of max(lower - y, 0) + max(median - y, 0) / 2)
 * underprediction = 2/n * (sum over upper ends of max(y - upper, 0) + max(y - median, 0) / 2)
 * </pre>
 *
 * <p>The parts add up to the score only if the n levels pair up around the median.
 *
 * @param logWis the score of log(x + 1), where a negative quantile or outcome counts as 0
 */
record IntervalScore(double wis, double logWis, double dispersion, double overprediction, double underprediction) {
    /**
     * @param from where the forecast's quantiles, one for each of {@code given}, begin in the array
     * @param scored the positions in {@code given} of the levels that count
     * @param outcome single-precision as the quantiles are, so that an exact forecast scores 0
     */
    static IntervalScore of(float[] quantiles, int from, Levels given, int[] scored, float outcome) {
        double logOutcome = log(outcome);
        double loss = 0;
        double logLoss = 0;
        double dispersion = 0;
        double over = 0;
        double under = 0;
        for (int position : scored) {
            double level = given.at(position);
            double quantile = quantiles[from + position];
            loss += pinball(level, outcome - quantile);
            logLoss += pinball(level, logOutcome - log(quantile));
            dispersion += Math.min(level, 1 - level) * Math.abs(quantile - quantiles[from + given.median()]);
            double weight = level == 0.5 ? 0.5 : 1;
            over += level <= 0.5 ? weight * Math.max(quantile - outcome, 0) : 0;
            under += level >= 0.5 ? weight * Math.max(outcome - quantile, 0) : 0;
        }
        double scale = 2.0 / scored.length;
        return new IntervalScore(scale * loss, scale * logLoss, scale * dispersion, scale * over, scale * under);
    }

    private static double pinball(double level, double miss) {
        return miss >= 0 ? level * miss : (level - 1) * miss;
    }

    private static double log(double value) {
        return Math.log1p(Math.max(value, 0));
    }
}

package faircast.core.correction;

import faircast.core.panel.Levels;

/** What one step's outcomes say of each series' corrected forecasts, summed over the horizons that were due. */
final class StepErrors {
    final double[] counts;
    final double[] excessMisses;

    /** The outcomes less their means. */
    final double[] shortfalls;

    /** The same, had the means been those of the quantiles. */
    final double[] unmovedShortfalls;

    final double[] widths;
    final double[] plainLosses;
    final double[] addedLosses;

    private final CentralInterval interval;
    private final Levels levels;

    StepErrors(CentralInterval interval, int seriesCount) {
        this.interval = interval;
        this.levels = interval.levels();
        this.counts = new double[seriesCount];
        this.excessMisses = new double[seriesCount];
        this.shortfalls = new double[seriesCount];
        this.unmovedShortfalls = new double[seriesCount];
        this.widths = new double[seriesCount];
        this.plainLosses = new double[seriesCount];
        this.addedLosses = new double[seriesCount];
    }

    /** @param lossWeights by series: what the audit multiplies its loss by */
    void add(Proposal proposal, double[] outcomes, double[] lossWeights) {
        for (int series = 0; series < proposal.means().length; series++) {
            int from = series * levels.count();
            if (proposal.canScore(levels, series, outcomes)) {
                float outcome = (float) outcomes[series];
                float[] row = proposal.corrected();
                double plainLoss = levels.pinballLoss(proposal.plain(), from, outcome);
                counts[series]++;
                excessMisses[series] += excessMiss(row, from, interval.lower(), outcome)
                        + excessMiss(row, from, interval.upper(), outcome);
                shortfalls[series] += (double) outcome - proposal.means()[series];
                unmovedShortfalls[series] += outcome - levels.meanOf(row, from);
                widths[series] += interval.width(row, from);
                plainLosses[series] += lossWeights[series] * plainLoss;
                addedLosses[series] += lossWeights[series] * (levels.pinballLoss(row, from, outcome) - plainLoss);
            }
        }
    }

    /** A tie is right either way. An end that sits on 0 or on the median says nothing, since no factor moves it. */
    private double excessMiss(float[] row, int from, int level, float outcome) {
        float end = row[from + level];
        if (end == outcome || end == 0 || end == row[from + levels.median()]) {
            return 0;
        }
        return level < levels.median()
                ? (outcome < end ? 1 : 0) - levels.at(level)
                : (outcome > end ? 1 : 0) - (1 - levels.at(level));
    }
}

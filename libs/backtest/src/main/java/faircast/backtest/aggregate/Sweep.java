package faircast.backtest.aggregate;

import faircast.core.panel.Panel;
import faircast.models.topdown.FilledHistory;
import faircast.models.topdown.SeriesTree;
import java.util.List;
import java.util.Optional;

/**
 * Every grouping that fair aggregation gives as mu grows, beside the other ways to forecast the same hierarchy.
 *
 * @param past the series at the last origin, which the trees group
 * @param fair in order of mu, from 0
 * @param seriesDisparity the average statistical disparity between single series, which no grouping changes
 */
public record Sweep(
        Panel panel,
        long firstOrigin,
        long lastOrigin,
        FilledHistory past,
        Figures lastValue,
        Figures holt,
        Figures standard,
        List<Fair> fair,
        double seriesDisparity,
        List<String> notes) {
    /**
     * What a run of values of mu gives.
     *
     * @param muTo the last of the run; absent for the last run, which has no end
     */
    public record Fair(int muFrom, Optional<Integer> muTo, SeriesTree tree, Figures figures) {}
}

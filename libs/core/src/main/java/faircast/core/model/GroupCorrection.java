package faircast.core.model;

/**
 * What the correction does to one group's forecasts in one shard. Each figure is a mean over the group's series, and
 * includes what their other groups add.
 *
 * @param grouping "groups", or the name of one of the panel's groupings
 * @param series how many of the shard's series are in the group
 * @param shift how far the quantiles are moved up, in widths of the 80% interval, on average over the horizons
 * @param widthFactor what their distances from the median are multiplied by
 * @param meanShift how far the means are moved up beyond that, in widths
 * @param lossChange by what share it has changed the group's recent pinball loss, or would have; below 0, it helps
 * @param isOn false while it has switched itself off for this group, because it did harm
 */
public record GroupCorrection(
        String grouping,
        String group,
        int series,
        double shift,
        double widthFactor,
        double meanShift,
        double lossChange,
        boolean isOn) {}

package faircast.models.objective;

import java.util.List;

/**
 * The series behind a sample.
 *
 * @param group its place among the {@linkplain SeriesGroups#names groups}, or {@link #UNGROUPED}
 * @param shares its share of each group; empty if it has no group
 * @param population what its loss is divided by; NaN if the panel has a population and this series does not
 */
record SampleSeries(String id, int group, List<Double> shares, double population) {
    static final int UNGROUPED = -1;

    boolean isGrouped() {
        return group != UNGROUPED;
    }
}

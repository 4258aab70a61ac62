package faircast.fairness.report;

import faircast.core.model.GroupCorrection;
import faircast.core.panel.NamedGrouping;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers engines' corrections, of several shards or origins, into one row for each group. It is for one thread. */
public final class Corrections {
    private final Map<List<String>, CorrectedGroup> byGroup = new HashMap<>();

    /** Takes those of one shard at one origin. */
    public void add(List<GroupCorrection> corrections) {
        corrections.stream()
                .filter(one -> one.series() > 0)
                .forEach(one -> byGroup.merge(
                        List.of(one.grouping(), one.group()), CorrectedGroup.of(one), CorrectedGroup::plus));
    }

    /** By grouping, the primary one first, and then the largest first. */
    public List<CorrectedGroup> groups() {
        return byGroup.values().stream()
                .sorted(Comparator.comparing(
                                (CorrectedGroup one) -> !one.grouping().equals(NamedGrouping.PRIMARY))
                        .thenComparing(CorrectedGroup::grouping)
                        .thenComparing(CorrectedGroup::forecasts, Comparator.reverseOrder())
                        .thenComparing(CorrectedGroup::group))
                .toList();
    }
}

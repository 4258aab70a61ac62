package faircast.console.live;

import faircast.Estimate;
import faircast.FairnessReport;
import faircast.GroupFigures;
import faircast.core.panel.NamedGrouping;
import faircast.fairness.headline.ReportGaps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One fairness report: the figures that are followed over time, and the record itself for the rest. A figure that is
 * absent is null.
 *
 * @param groupings by grouping, and then by group
 */
public record Window(
        long lastStep, Figures overall, Map<String, Map<String, Figures>> groupings, ReportGaps gaps, byte[] report) {
    /** Those of a group, or of the whole panel, which has no {@code aer} and none of the last three. */
    public record Figures(
            @Nullable Double mae,
            @Nullable Double aer,
            @Nullable Double skill,
            @Nullable Double coverage,
            @Nullable Double bias,
            @Nullable Double totalBias,
            @Nullable Double hardness,
            @Nullable Double modelPart) {}

    static Window of(FairnessReport report, byte[] bytes) {
        Map<String, Map<String, Figures>> groupings = new HashMap<>();
        groupings.put(NamedGrouping.PRIMARY, figuresOf(report.getGroups()));
        report.getGroupings().forEach(named -> groupings.put(named.getName(), figuresOf(named.getGroups())));
        faircast.Accuracy all = report.getOverall();
        Figures overall =
                new Figures(all.getMae(), null, all.getSkill(), all.getCoverage80(), all.getBias(), null, null, null);
        return new Window(report.getLastStep(), overall, groupings, WindowGaps.of(report), bytes);
    }

    /** Empty for a grouping that the panel did not have then. */
    public Map<String, Figures> groupsOf(String grouping) {
        return groupings.getOrDefault(grouping, Map.of());
    }

    private static Map<String, Figures> figuresOf(List<GroupFigures> groups) {
        Map<String, Figures> figures = new LinkedHashMap<>();
        for (GroupFigures group : groups) {
            figures.put(
                    group.getName(),
                    new Figures(
                            group.getMae(),
                            group.getAer().getValue(),
                            group.getSkill(),
                            group.getCoverage().getValue(),
                            group.getBias(),
                            valueOf(group.getTotalBias()),
                            valueOf(group.getHardness()),
                            valueOf(group.getModelPart())));
        }
        return figures;
    }

    private static @Nullable Double valueOf(@Nullable Estimate estimate) {
        return estimate == null ? null : estimate.getValue();
    }
}

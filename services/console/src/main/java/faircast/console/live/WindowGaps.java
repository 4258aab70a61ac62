package faircast.console.live;

import faircast.Estimate;
import faircast.FairnessReport;
import faircast.GroupFigures;
import faircast.Grouping;
import faircast.core.panel.NamedGrouping;
import faircast.fairness.headline.Gap;
import faircast.fairness.headline.ReportGaps;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes from a report's record what {@link ReportGaps#of} takes from the report. */
final class WindowGaps {
    private static final Gap.Ratio ABSENT = new Gap.Ratio(Double.NaN, Double.NaN, Double.NaN);

    private WindowGaps() {}

    static ReportGaps of(FairnessReport report) {
        Stream<Gap> primary = gapsOf(report, NamedGrouping.PRIMARY, report.getGrouping(), report.getGroups());
        Stream<Gap> named = report.getGroupings().stream()
                .flatMap(one -> gapsOf(report, one.getName(), one.getGrouping(), one.getGroups()));
        return new ReportGaps(
                report.getFirstStep(),
                report.getLastStep(),
                report.getGrouping().getPerHead(),
                report.getGrouping().getBasis().equals("learned"),
                Stream.concat(primary, named).toList());
    }

    private static Stream<Gap> gapsOf(
            FairnessReport report, String name, Grouping grouping, List<GroupFigures> groups) {
        return Stream.ofNullable(grouping.getReference())
                .flatMap(reference -> groups.stream()
                        .filter(group -> group.getJudged() && !group.getName().equals(reference))
                        .map(group -> new Gap(
                                new Gap.Pair(name, group.getName(), reference),
                                report.getFirstStep(),
                                report.getLastStep(),
                                orNaN(group.getLoss()),
                                ratioOf(group.getAer()),
                                ratioOf(group.getHardness()).value(),
                                ratioOf(group.getModelPart()))));
    }

    private static Gap.Ratio ratioOf(@Nullable Estimate estimate) {
        return estimate == null
                ? ABSENT
                : new Gap.Ratio(orNaN(estimate.getValue()), orNaN(estimate.getLow()), orNaN(estimate.getHigh()));
    }

    private static double orNaN(@Nullable Double figure) {
        return Objects.requireNonNullElse(figure, Double.NaN);
    }
}

package faircast.fairness.headline;

import faircast.core.panel.NamedGrouping;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.Grouping;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Report;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the headline needs of one report. The console, which reads reports from their topic, makes its own.
 *
 * @param perHead whether losses are per 1,000 people
 * @param hasLearnedGroups whether the primary groups were learned, and so share only their names with another report's
 * @param gaps of the judged groups of every grouping, less the references
 */
public record ReportGaps(long firstStep, long lastStep, boolean perHead, boolean hasLearnedGroups, List<Gap> gaps) {
    public static ReportGaps of(Report report) {
        return new ReportGaps(
                report.firstStep(),
                report.lastStep(),
                report.grouping().perHead(),
                report.grouping().basis() == Grouping.Basis.LEARNED,
                report.allGroupings().stream()
                        .flatMap(grouping -> gapsOf(report, grouping))
                        .toList());
    }

    /** Whether any group has a ratio to its reference. */
    public boolean comparesGroups() {
        return gaps.stream().anyMatch(gap -> !Double.isNaN(gap.aer().value()));
    }

    /** Those that can be followed from one window to the next. */
    Stream<Gap> declared() {
        return gaps.stream()
                .filter(gap -> !hasLearnedGroups || !gap.pair().grouping().equals(NamedGrouping.PRIMARY));
    }

    private static Stream<Gap> gapsOf(Report report, GroupingFigures grouping) {
        return grouping.grouping().reference().stream()
                .flatMap(reference -> grouping.groups().stream()
                        .filter(group -> group.judged() && !group.name().equals(reference))
                        .map(group -> new Gap(
                                new Gap.Pair(grouping.name(), group.name(), reference),
                                report.firstStep(),
                                report.lastStep(),
                                group.loss().orNaN(),
                                ratioOf(group.aer()),
                                group.hardness().value().orNaN(),
                                ratioOf(group.modelPart()))));
    }

    private static Gap.Ratio ratioOf(Estimate estimate) {
        return new Gap.Ratio(
                estimate.value().orNaN(),
                estimate.low().orNaN(),
                estimate.high().orNaN());
    }
}

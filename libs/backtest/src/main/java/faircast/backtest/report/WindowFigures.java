package faircast.backtest.report;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The figures of one grouping's largest groups, window by window. Of very many windows it has an evenly spaced share.
 *
 * @param labels each window's last step
 */
record WindowFigures(String grouping, List<String> labels, List<Group> groups) {
    private static final int MAX_WINDOWS = 600;
    private static final int MAX_GROUPS = 60;

    /** One group's figures, by window. */
    record Group(String name, double[] aer, double[] modelPart, double[] totalBias, double[] coverage) {}

    /** One for each grouping, the primary one first. */
    static List<WindowFigures> of(EvaluationResult result) {
        int spacing = result.windows().size() / MAX_WINDOWS + 1;
        List<Report> windows = IntStream.range(0, result.windows().size())
                .filter(index -> index % spacing == 0)
                .mapToObj(result.windows()::get)
                .toList();
        List<String> labels = windows.stream()
                .map(window -> result.panel().grid().format(window.lastStep()))
                .toList();
        return result.whole().allGroupings().stream()
                .map(grouping -> new WindowFigures(grouping.name(), labels, groupsOf(grouping, windows)))
                .toList();
    }

    private static List<Group> groupsOf(GroupingFigures whole, List<Report> windows) {
        List<GroupingFigures> byWindow = windows.stream()
                .flatMap(window -> window.allGroupings().stream())
                .filter(grouping -> grouping.name().equals(whole.name()))
                .toList();
        return whole.groups().stream()
                .limit(MAX_GROUPS)
                .map(group -> group(
                        group.name(),
                        byWindow.stream()
                                .map(window -> window.group(group.name()))
                                .toList()))
                .toList();
    }

    private static Group group(String name, List<Optional<GroupFigures>> byWindow) {
        return new Group(
                name,
                across(byWindow, GroupFigures::aer),
                across(byWindow, GroupFigures::modelPart),
                across(byWindow, GroupFigures::totalBias),
                across(byWindow, GroupFigures::coverage));
    }

    private static double[] across(List<Optional<GroupFigures>> byWindow, Function<GroupFigures, Estimate> measure) {
        return byWindow.stream()
                .mapToDouble(group -> group.map(measure)
                        .map(estimate -> estimate.value().orNaN())
                        .orElse(Double.NaN))
                .toArray();
    }
}

package faircast.backtest.report;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Report;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The largest groups' figures, window by window. Of very many windows it has an evenly spaced share.
 *
 * @param labels each window's last step
 */
record WindowFigures(List<String> labels, List<Group> groups) {
    private static final int MAX_WINDOWS = 600;
    private static final int MAX_GROUPS = 60;

    /** One group's figures, by window. */
    record Group(String name, double[] aer, double[] coverage) {}

    static WindowFigures of(EvaluationResult result) {
        int spacing = result.windows().size() / MAX_WINDOWS + 1;
        List<Report> windows = IntStream.range(0, result.windows().size())
                .filter(index -> index % spacing == 0)
                .mapToObj(result.windows()::get)
                .toList();
        return new WindowFigures(
                windows.stream()
                        .map(window -> result.panel().grid().format(window.lastStep()))
                        .toList(),
                result.whole().groups().stream()
                        .limit(MAX_GROUPS)
                        .map(GroupFigures::name)
                        .map(name -> new Group(
                                name,
                                across(windows, name, GroupFigures::aer),
                                across(windows, name, GroupFigures::coverage)))
                        .toList());
    }

    private static double[] across(List<Report> windows, String group, Function<GroupFigures, Estimate> measure) {
        return windows.stream()
                .mapToDouble(window -> window.group(group)
                        .map(measure)
                        .map(estimate -> estimate.value().orNaN())
                        .orElse(Double.NaN))
                .toArray();
    }
}

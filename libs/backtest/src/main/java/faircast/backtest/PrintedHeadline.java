package faircast.backtest;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.fairness.headline.ReportGaps;
import faircast.fairness.report.Slice;
import java.util.ArrayList;
import java.util.List;

/** The lines under the scoreboard: who was served worse and when, and the worst-served slices. */
public final class PrintedHeadline {
    private PrintedHeadline() {}

    /** With a blank line before it; empty if there is nothing to say, as when there are no two groups to compare. */
    public static String of(EvaluationResult result) {
        List<String> lines = new ArrayList<>(result.headline().lines());
        if (lines.isEmpty() && ReportGaps.of(result.whole()).comparesGroups()) {
            lines.add("No group clearly was, over the whole period or for a part of it.");
        }
        result.whole().slices().confirmed().stream()
                .map(PrintedHeadline::sentence)
                .forEach(lines::add);
        return lines.isEmpty()
                ? ""
                : "\n\nwho was served worse by " + result.model() + ":\n  " + String.join("\n  ", lines);
    }

    private static String sentence(Slice slice) {
        return "A slice of " + slice.size() + " series stands out: " + slice.words() + ". " + slice.finding();
    }
}

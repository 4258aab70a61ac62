package faircast.backtest;

import faircast.backtest.headline.Headline;
import faircast.backtest.report.ModelRun;
import faircast.core.panel.NamedGrouping;
import faircast.fairness.report.Report;
import faircast.fairness.report.Slice;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The lines under the scoreboard: who was served worse, the worst-served slices, and where the correction gave up. */
public final class PrintedHeadline {
    private static final int MAX_NAMED = 5;

    private PrintedHeadline() {}

    /** With a blank line before it; empty if there is nothing to say, as when there are no two groups to compare. */
    public static String of(ModelRun run) {
        Report whole = run.result().whole();
        List<String> lines = new ArrayList<>(Headline.of(run.result()).lines());
        if (lines.isEmpty() && Headline.comparesGroups(whole)) {
            lines.add("No group clearly was, over the whole period or for a part of it.");
        }
        whole.slices().confirmed().stream().map(PrintedHeadline::sentence).forEach(lines::add);
        switchedOff(run).ifPresent(lines::add);
        return lines.isEmpty()
                ? ""
                : "\n\nwho was served worse by " + run.result().model() + ":\n  " + String.join("\n  ", lines);
    }

    private static String sentence(Slice slice) {
        return "A slice stands out: " + slice.words() + " (" + slice.size() + "). " + slice.finding();
    }

    private static Optional<String> switchedOff(ModelRun run) {
        List<String> names = run.corrections().stream()
                .filter(group -> group.offShare() > 0)
                .map(group -> NamedGrouping.qualified(group.grouping(), group.group()))
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("The correction of groups did harm, and switched itself off for a time, for "
                        + CellText.shown(names, MAX_NAMED) + ".");
    }
}

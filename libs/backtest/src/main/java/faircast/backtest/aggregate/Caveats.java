package faircast.backtest.aggregate;

import faircast.core.InputException;
import faircast.core.history.History;
import faircast.core.panel.Hierarchy;
import faircast.models.topdown.FilledHistory;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Notes for the user on problems in the data that affect a sweep's figures. */
final class Caveats {
    private Caveats() {}

    /** Throws {@link InputException} if no series has a share of the attribute. */
    static List<String> of(History history, Hierarchy hierarchy, GroupingTrial.Origin origin) {
        FilledHistory past = origin.past();
        String attribute = hierarchy.attribute().orElseThrow();
        String time = history.panel().grid().format(origin.step());
        if (Double.isNaN(past.shareOf(origin.allSeries()))) {
            throw new InputException("no series has both a value above 0 and a count of " + CellText.shown(attribute)
                    + " by " + time + "; check hierarchy.attribute");
        }
        List<String> notes = new ArrayList<>();
        IntPredicate impossible = series -> IntStream.range(0, history.length())
                .mapToLong(history::stepAt)
                .anyMatch(step ->
                        step <= origin.step() && isImpossible(history, attribute, step, past.positionOf(series)));
        note(
                notes,
                past,
                impossible,
                "more " + attribute + " than its whole value, or fewer than none; such a share counts as 100% or 0%");
        note(
                notes,
                past,
                series -> Double.isNaN(past.shareOf(List.of(series))),
                "no share of " + attribute + "; the mean share is used when grouping");
        note(
                notes,
                past,
                series -> past.parentOf(series).isEmpty(),
                "no " + hierarchy.by() + "; such series make one more standard group");
        if (past.count() < history.seriesCount()) {
            notes.add("Left out for lack of a recent value at " + time + ": " + (history.seriesCount() - past.count())
                    + " series.");
        }
        if (past.count() <= hierarchy.maxSize()) {
            notes.add("All " + past.count() + " series fit in one group of " + hierarchy.maxSize()
                    + ", so mu changes nothing; lower hierarchy.max-size.");
        }
        return notes;
    }

    private static boolean isImpossible(History history, String attribute, long step, int position) {
        double marked = history.covariate(attribute, step)[position];
        return marked < 0 || marked > history.values(step)[position];
    }

    private static void note(List<String> notes, FilledHistory past, IntPredicate affected, String what) {
        int[] found = IntStream.range(0, past.count()).filter(affected).toArray();
        if (found.length > 0) {
            String others = found.length == 1 ? "" : " (like " + (found.length - 1) + " more)";
            notes.add("The series " + CellText.shown(past.idOf(found[0])) + others + " has " + what + ".");
        }
    }
}

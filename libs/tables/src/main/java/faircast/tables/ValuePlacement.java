package faircast.tables;

import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules.Combine;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.Placement;
import faircast.tables.gather.Spacing;
import java.util.List;
import java.util.Optional;

/** Puts a file's values on a panel's reading grid, and says what that moved or left out. */
final class ValuePlacement {
    private ValuePlacement() {}

    /** @param suggested the settings under which the steps would be dated as in the file; may be empty */
    static Placement.Placed place(
            GatheredReadings gathered,
            List<String> series,
            Panel panel,
            Optional<Spacing> spacing,
            Settings suggested,
            Progress progress) {
        Placement placement = new Placement(panel.readingGrid(), series);
        Placement.Input input = new Placement.Input(gathered.values(), gathered.ids(), panel.roundsToNearest());
        boolean combines =
                panel.settings().has("values.combine") || panel.values().cumulative();
        boolean finer = spacing.filter(each ->
                        each.size().nominal().compareTo(panel.grid().size().nominal()) < 0)
                .isPresent();
        boolean combinesAsTheyCome = combines && finer && !panel.hasFinerReadings();
        Optional<Long> partFilled = combinesAsTheyCome ? placement.partFilled(input) : Optional.empty();
        if (!panel.hasFinerReadings() && !finer) {
            placement
                    .relabelling(input)
                    .ifPresent(example -> progress.note(labelling(panel.grid(), example, suggested)));
        }
        placement.roundedUp(input).ifPresent(times -> progress.note("rounded " + times + " (values.round sets this)"));
        // Where times are rounded, each slot is meant to have one reading, and the stream would not combine two.
        Optional<Combine> combine = Optional.of(panel.values().combine())
                .filter(unused -> combinesAsTheyCome || (combines && !panel.roundsToNearest()));
        Placement.Placed placed = placement.place(input, panel.values()::screen, combine);
        if (placed.overwritten() > 0) {
            progress.note("left out " + CellText.counted(placed.overwritten(), "reading")
                    + ", overwritten by a later one that is nearest to the same time");
        }
        if (partFilled.isPresent() && placed.rows().size() > 1 && placed.rows().remove(partFilled.get()) != null) {
            progress.note("left out 1 part-filled step, " + panel.grid().format(partFilled.get())
                    + ", in which the readings stop early");
        }
        return placed;
    }

    private static String labelling(Grid grid, String example, Settings suggested) {
        String rule = (grid.size().unit() == StepSize.Unit.WEEK ? "a week" : "a step") + " is labelled by its "
                + (grid.label() == Grid.Label.START ? "start" : "last day")
                + (grid.size().unit() == StepSize.Unit.WEEK ? " (week-ends)" : "");
        return rule + ": " + example
                + (suggested.entries().isEmpty()
                        ? ""
                        : "; to have dates as the file has them, use " + Warning.options("", suggested));
    }
}

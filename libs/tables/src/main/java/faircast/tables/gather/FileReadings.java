package faircast.tables.gather;

import faircast.tables.cells.CellText;
import faircast.tables.cells.TimeStyle;
import faircast.tables.layout.Choices;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.LayoutSearch;
import faircast.tables.layout.Outline;
import faircast.tables.layout.Sample;
import faircast.tables.table.TableFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One file's readings, and how they were found.
 *
 * @param style the style of its times, if that had to be inferred
 */
public record FileReadings(
        TableFile source, Layout layout, Optional<TimeStyle> style, boolean hasDuplicates, Gathered gathered) {
    private static final int MAX_PASSES = 4;

    public static FileReadings read(Sample sample, Choices given) {
        Choices choices = Outline.filling(sample, given);
        return readAsChosen(choices.equals(given) ? sample : new Sample(sample.source(), choices), choices);
    }

    /** Reads the file once; and again if some rows turn out to share an id, and need more columns to name them. */
    private static FileReadings readAsChosen(Sample sample, Choices choices) {
        TableFile source = sample.source();
        Layout layout = LayoutSearch.find(sample, choices);
        Map<String, List<Integer>> shared = Map.of();
        for (int passes = 1; ; passes++) {
            Naming naming = new Naming(layout, choices.known(), shared);
            RowGatherer pass = new RowGatherer(source, choices, layout, naming);
            try (KeptRows selection = new KeptRows(source, choices)) {
                pass.read(selection);
            }
            Map<String, Long> clashes = pass.duplicates().firstClashes();
            if (clashes.isEmpty() || pass.duplicates().haveRule()) {
                return finish(source, layout, pass, "");
            }
            SharedIds clashing = new SharedIds(source, choices, layout, naming, clashes);
            Map<String, List<Integer>> apart = clashing.apartBy(steadyLabels(layout, pass, clashes.keySet()));
            if (apart.isEmpty() || passes == MAX_PASSES || !shared.isEmpty()) {
                return finish(source, layout, pass, hint(source, layout, clashing, choices));
            }
            List<Integer> columns = apart.values().stream()
                    .flatMap(List::stream)
                    .distinct()
                    .sorted()
                    .toList();
            String id = apart.keySet().iterator().next();
            if (apart.size() * 2 <= pass.rowIdCount()) {
                shared = apart;
                source.note("different rows share the id " + CellText.shown(apart.keySet(), 3) + " (from line "
                        + clashing.linesOf(id).get(0) + "); they are kept apart by adding "
                        + CellText.shown(layout.names(columns), 3) + " to it");
            } else if (choices.texts("columns.series").isEmpty()) {
                layout = layout.withIds(columns);
            } else {
                throw source.error(
                        clashing.linesOf(id).get(1),
                        "this row has the same id as line "
                                + clashing.linesOf(id).get(0) + ", "
                                + CellText.shown(id) + ", but differs in " + CellText.shown(layout.names(columns), 4)
                                + "; add that to "
                                + choices.key("columns.series") + ", keep one with " + choices.key("rows.keep")
                                + ", or add them up with " + choices.key(Duplicates.KEY) + "=sum");
            }
        }
    }

    /** A label that changes within ids that are not shared is a status or a remark, and does not name a series. */
    private static List<Integer> steadyLabels(Layout layout, RowGatherer pass, Set<String> clashing) {
        return layout.labels().stream()
                .filter(column -> pass.attributes().changingIn(column).stream()
                                        .filter(id -> !clashing.contains(id))
                                        .count()
                                * 10
                        <= pass.rowIdCount() - clashing.size())
                .toList();
    }

    private static String hint(TableFile source, Layout layout, SharedIds clashing, Choices choices) {
        if (clashing.differing().isEmpty()) {
            return source.hasHeadings()
                    ? "if headings tell the rows apart, use --set "
                            + source.dialect().key("headings") + "=true; or "
                    : "";
        }
        return "the rows also differ in " + CellText.shown(layout.names(clashing.differing()), 3) + ", which "
                + choices.key("columns.series") + " or " + choices.key("rows.keep") + " can name; or ";
    }

    private static FileReadings finish(TableFile source, Layout layout, RowGatherer pass, String hint) {
        pass.duplicates().report(source, hint);
        return new FileReadings(
                source, layout, pass.clock().inferredStyle(), pass.duplicates().wereFound(), pass.finish());
    }
}

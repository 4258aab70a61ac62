package faircast.tables.gather;

import faircast.tables.cells.CellText;
import faircast.tables.cells.TimeStyle;
import faircast.tables.layout.FillDownSearch;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.LayoutSearch;
import faircast.tables.layout.ReadOptions;
import faircast.tables.layout.RowSample;
import faircast.tables.table.TableFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One file's readings, and how they were found.
 *
 * @param style the style of its times, if that had to be inferred
 * @param unfinished the columns that seem to mark its newest rows as incomplete
 * @param order that of its rows, if it is read by line
 */
public record FileReadings(
        TableFile source,
        Layout layout,
        Optional<TimeStyle> style,
        boolean hasDuplicates,
        List<UnfinishedRows.Flag> unfinished,
        GatheredReadings gathered,
        RowRules rules,
        RowOrder order) {
    private static final int MAX_PASSES = 4;

    public static FileReadings read(RowSample sample, ReadOptions given) {
        ReadOptions options = FillDownSearch.withFillDown(sample, given);
        return readWithOptions(options.equals(given) ? sample : new RowSample(sample.source(), options), options);
    }

    /** Reads the file once; and again if some rows turn out to share an id, and need more columns to name them. */
    private static FileReadings readWithOptions(RowSample sample, ReadOptions options) {
        TableFile source = sample.source();
        Layout layout = LayoutSearch.find(sample, options);
        Map<String, List<Integer>> shared = Map.of();
        for (int passes = 1; ; passes++) {
            RowIdResolver idResolver = new RowIdResolver(layout, options.known(), shared);
            RowGatherer pass = new RowGatherer(source, options, layout, idResolver);
            try (KeptRows keptRows = new KeptRows(source, options)) {
                pass.read(keptRows);
            }
            RowRules rules = new RowRules(options, shared, pass.times().settled());
            Map<String, Long> clashes = pass.duplicates().firstClashes();
            if (clashes.isEmpty() || pass.duplicates().haveRule()) {
                return finish(source, layout, pass, rules, "");
            }
            SharedIds clashing = new SharedIds(source, options, layout, idResolver, clashes);
            Map<String, List<Integer>> apart = clashing.apartBy(constantLabels(layout, pass, clashes.keySet()));
            if (apart.isEmpty() || passes == MAX_PASSES || !shared.isEmpty()) {
                return finish(source, layout, pass, rules, hint(source, layout, clashing, options));
            }
            List<Integer> columns = apart.values().stream()
                    .flatMap(List::stream)
                    .distinct()
                    .sorted()
                    .toList();
            String id = apart.keySet().iterator().next();
            if (apart.size() * 2 <= pass.rowIdCount()) {
                shared = apart;
                source.note("different rows share the id " + CellText.shown(apart.keySet(), 3) + " (from "
                        + source.place(clashing.linesOf(id).get(0)) + "); they are kept apart by adding "
                        + CellText.shown(layout.names(columns), 3) + " to it");
            } else if (options.texts("columns.series").isEmpty()) {
                layout = layout.withIds(columns);
            } else {
                throw source.error(
                        clashing.linesOf(id).get(1),
                        "this row has the same id as "
                                + source.place(clashing.linesOf(id).get(0)) + ", "
                                + CellText.shown(id) + ", but differs in " + CellText.shown(layout.names(columns), 4)
                                + "; add that to "
                                + options.key("columns.series") + ", keep one with " + options.key("rows.keep")
                                + ", or add them up with " + options.key(Duplicates.KEY) + "=sum");
            }
        }
    }

    /** A label that changes within ids that are not shared is a status or a remark, and does not name a series. */
    private static List<Integer> constantLabels(Layout layout, RowGatherer pass, Set<String> clashing) {
        return layout.labels().stream()
                .filter(column -> pass.attributes().changingIn(column).stream()
                                        .filter(id -> !clashing.contains(id))
                                        .count()
                                * 10
                        <= pass.rowIdCount() - clashing.size())
                .toList();
    }

    private static String hint(TableFile source, Layout layout, SharedIds clashing, ReadOptions options) {
        if (clashing.differing().isEmpty()) {
            return source.hasHeadings()
                    ? "if headings tell the rows apart, use --set "
                            + source.dialect().key("headings") + "=true; or "
                    : "";
        }
        return "the rows also differ in " + CellText.shown(layout.names(clashing.differing()), 3) + ", which "
                + options.key("columns.series") + " or " + options.key("rows.keep") + " can name; or ";
    }

    private static FileReadings finish(TableFile source, Layout layout, RowGatherer pass, RowRules rules, String hint) {
        pass.duplicates().report(source, hint);
        return new FileReadings(
                source,
                layout,
                pass.times().inferredStyle(),
                pass.duplicates().wereFound(),
                pass.unfinished(),
                pass.finish(),
                rules,
                pass.order());
    }
}

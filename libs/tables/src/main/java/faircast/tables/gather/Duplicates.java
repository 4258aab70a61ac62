package faircast.tables.gather;

import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.layout.AmbiguousLayout;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.LineCount;
import faircast.tables.table.TableFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happens when one file gives a series and a time more than once. */
final class Duplicates {
    static final String KEY = "rows.duplicates";

    enum Rule {
        FIRST,
        LAST,
        SUM,
        MEAN
    }

    record Cell(Slot slot, int series) {}

    private final ReadOptions options;
    private final Optional<Rule> rule;
    private final Map<Cell, Integer> counts = new HashMap<>();
    private final Map<String, Long> firstClashes = new LinkedHashMap<>();
    private final LineCount repeats = new LineCount();
    private final LineCount conflicts = new LineCount();
    private @Nullable String firstConflict;
    private long firstConflictLine;

    Duplicates(ReadOptions options) {
        this.options = options;
        this.rule = options.settings().choice(options.key(KEY), Rule.class);
    }

    boolean haveRule() {
        return rule.isPresent();
    }

    boolean wereFound() {
        return repeats.count() + conflicts.count() > 0;
    }

    /** For each id that has duplicate rows, the time of the first duplicate. */
    Map<String, Long> firstClashes() {
        return firstClashes;
    }

    void noteClash(String rowId, long millis) {
        firstClashes.putIfAbsent(rowId, millis);
    }

    /** Adds a reading to a slot that has one for the series. The supplier names the series and the time. */
    void add(Slot slot, int series, double reading, long line, Supplier<String> what) {
        double earlier = slot.get(series);
        boolean adds = rule.isPresent() && (rule.get() == Rule.SUM || rule.get() == Rule.MEAN);
        if (Double.isNaN(earlier) || Double.isNaN(reading) || (earlier == reading && !adds)) {
            repeats.add(line, "");
            slot.put(series, Double.isNaN(earlier) ? reading : earlier);
            return;
        }
        conflicts.add(line, "");
        if (firstConflict == null) {
            firstConflictLine = line;
            firstConflict =
                    what.get() + " is " + CellText.plain(reading) + " here and " + CellText.plain(earlier) + " before";
        }
        slot.put(
                series,
                switch (rule.orElse(Rule.LAST)) {
                    case FIRST -> earlier;
                    case LAST -> reading;
                    case SUM -> earlier + reading;
                    case MEAN ->
                        earlier + (reading - earlier) / (counts.merge(new Cell(slot, series), 1, Integer::sum) + 1);
                });
    }

    /** Puts a reading in place of all that a slot has had for the series. */
    void replace(Slot slot, int series, double reading) {
        counts.remove(new Cell(slot, series));
        slot.put(series, reading);
    }

    /** Refuses values that differ, unless the user has said what to do with them. The hint may be empty. */
    void report(TableFile source, String hint) {
        // In a feed, a line that comes again with another value is a revision.
        if (firstConflict != null && rule.isEmpty() && !source.isReadByLine()) {
            throw new AmbiguousLayout(
                    source.name() + ", " + source.place(firstConflictLine) + ": " + firstConflict + " ("
                            + CellText.counted(conflicts.count(), "such value") + "); " + hint
                            + "say which to keep with --set " + options.key(KEY) + "=last (or first, sum, mean)",
                    options.key(KEY),
                    "last");
        }
        repeats.report(source, "duplicate value", "counted {} only once");
        conflicts.report(source, "duplicate value", "took the " + Settings.word(rule.orElse(Rule.LAST)) + " for {}");
    }
}

package faircast.tables.table;

import faircast.tables.cells.CellText;

/** Counts rows or cells of one kind, and keeps the first as an example. */
public final class LineCount {
    private long count;
    private long firstLine;
    private String firstText = "";

    public void add(long line, String text) {
        if (count++ == 0) {
            firstLine = line;
            firstText = text;
        }
    }

    public long count() {
        return count;
    }

    /** Unless the count is 0, tells the user the wording with the count and its noun in place of {@code {}}. */
    public void report(TableFile source, String noun, String wording) {
        if (count > 0) {
            source.note(wording.replace("{}", CellText.counted(count, noun)) + " (" + (count > 1 ? "first on " : "")
                    + source.place(firstLine) + (firstText.isEmpty() ? "" : ": " + CellText.shown(firstText)) + ")");
        }
    }
}

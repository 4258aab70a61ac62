package faircast.benchmarks.speed;

import java.util.Locale;

/** A line of the table. */
record Row(String measure, String faircast, String baseline, String result) {
    static final String HEADER = "| Measure | Faircast | Beside it | Result |\n|---|---|---|---|";

    /** A row whose cells are given as one format, with {@code |} between them. */
    @SuppressWarnings("AnnotateFormatMethod")
    static Row of(String measure, String format, Object... figures) {
        String[] cells = String.format(Locale.ROOT, format, figures).split("\\|", -1);
        return new Row(measure, cells[0].strip(), cells[1].strip(), cells[2].strip());
    }

    @Override
    public String toString() {
        return "| " + String.join(" | ", measure, faircast, baseline, result) + " |";
    }
}

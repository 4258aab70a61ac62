package faircast.tables.gather;

import faircast.core.Progress;
import faircast.tables.cells.Ids;
import faircast.tables.cells.Numbers;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.BadLines;
import faircast.tables.table.Header;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the lines that follow a table's first ones, a batch at a time, by what was decided for the first. */
public final class LineGatherer {
    private final RowRules rules;
    private final ReadOptions options;
    private final Map<String, Long> newest = new HashMap<>();
    private final int firstWidth;
    private TableFile source;
    private Layout layout;
    private Ids known;

    /** One batch. */
    public record Batch(GatheredReadings gathered, BadLines bad) {}

    public LineGatherer(FileReadings first) {
        this.rules = first.rules();
        this.options = rules.options();
        this.source = first.source();
        this.layout = first.layout();
        this.firstWidth = source.header().width();
        this.known = options.known().and(first.gathered().series());
    }

    /** Says that a series has come as far as a time, which tells the two runs of the hour that repeats apart. */
    public void reached(String series, long millis) {
        newest.merge(series, millis, Math::max);
    }

    public Batch read(byte[] lines, long linesBefore, Progress progress) {
        source = source.followedBy(lines, linesBefore, progress);
        layout = withNewFields();
        RowGatherer pass = new RowGatherer(
                source,
                options,
                layout,
                new RowIdResolver(layout, known, rules.sharedIds()),
                new RowTimeReader(source, layout, rules.times().settled()),
                (id, millis) -> newest.getOrDefault(id, Long.MIN_VALUE) >= millis);
        try (KeptRows keptRows = new KeptRows(source, options)) {
            pass.readMore(keptRows);
        }
        GatheredReadings gathered = pass.finish();
        for (Slot slot : gathered.values().inOrder()) {
            slot.forEach((series, reading) -> reached(gathered.ids().get(series), slot.millis));
        }
        if (known.countIn(gathered.series()) < gathered.series().size()) {
            known = known.and(gathered.series());
        }
        return new Batch(gathered, source.badLines());
    }

    /** A JSON field that the first lines lacked may be a covariate, or where each series has a field, one more of those. */
    private Layout withNewFields() {
        Header header = source.header();
        boolean fieldsAreSeries =
                layout.ids().isEmpty() && options.texts("columns.value").isEmpty();
        List<Layout.Values> values = new ArrayList<>(layout.values());
        for (int column = firstWidth; column < header.width(); column++) {
            String name = header.name(column);
            boolean isCovariate = options.covariates().contains(name);
            Layout.Values added =
                    new Layout.Values(column, "", isCovariate ? "" : name, isCovariate ? name : Layout.MAIN);
            boolean mayBeSeries = fieldsAreSeries && !options.attributes().contains(name);
            if (!values.contains(added) && (isCovariate || (mayBeSeries && hasNumber(column)))) {
                values.add(added);
            }
        }
        return new Layout(
                header, layout.time(), layout.ids(), values, layout.labels(), layout.extras(), layout.measure());
    }

    private boolean hasNumber(int column) {
        try (KeptRows keptRows = new KeptRows(source, options)) {
            return keptRows.stream().anyMatch(row -> Numbers.isNumber(row.cell(column)));
        }
    }
}

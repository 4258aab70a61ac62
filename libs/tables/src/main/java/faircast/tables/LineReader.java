package faircast.tables;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules.Combine;
import faircast.tables.gather.CellSet;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.LineGatherer;
import faircast.tables.gather.Placement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** Reads a feed's later lines as its first ones were read. It keeps nothing of a line but its series' id. */
public final class LineReader {
    private final Panel panel;
    private final Catalog catalog;
    private final LineGatherer gatherer;

    /**
     * What some lines hold.
     *
     * @param readings with only the series that they name, and no zeros for absent rows
     * @param badLines a message for each line that was left out
     */
    public record Lines(Readings readings, List<String> badLines) {}

    public LineReader(LoadedFiles first) {
        this.panel = first.readings().panel();
        this.catalog = first.readings().catalog();
        this.gatherer = new LineGatherer(first.first());
        for (Frame frame : first.readings().frames()) {
            for (int series = 0; series < frame.series().size(); series++) {
                if (!Double.isNaN(frame.values()[series])) {
                    gatherer.reached(
                            frame.series().get(series), panel.readingGrid().startOf(frame.step()));
                }
            }
        }
    }

    public static Lines first(LoadedFiles first) {
        return new Lines(first.readings(), first.first().source().badLines().messages());
    }

    /** Reads some whole lines, which follow so many others. */
    public Lines read(byte[] text, long linesBefore, Progress progress) {
        LineGatherer.Batch batch = gatherer.read(text, linesBefore, progress);
        GatheredReadings gathered = batch.gathered();
        List<String> series = LoadedFiles.withoutAggregates(gathered.series(), panel, progress);
        // Of two readings in one interval the later counts, as it would if they came in different batches.
        Placement.Placed placed = new Placement(panel.readingGrid(), series)
                .place(
                        new Placement.Input(gathered.values(), gathered.ids(), panel.roundsToNearest()),
                        panel.values()::screen,
                        Optional.of(Combine.LAST));
        Map<String, NavigableMap<Long, double[]>> covariates =
                new CovariateReader(panel.settings(), panel, series, Progress.SILENT).read(gathered);
        Readings readings = new Readings(
                panel,
                Catalog.of(series.stream().map(id -> entryOf(id, gathered)).toList()),
                series,
                LoadedFiles.framesOf(series, placed.rows(), covariates),
                LoadedFiles.aheadOf(panel, series, placed.rows().keySet(), covariates),
                placed.blanks(),
                new CellSet());
        return new Lines(readings, batch.bad().messages());
    }

    /** The series file takes precedence over the line's own columns. */
    private Catalog.Entry entryOf(String id, GatheredReadings gathered) {
        Map<String, String> attributes = new HashMap<>(gathered.attributes().getOrDefault(id, Map.of()));
        Optional.ofNullable(catalog.series().get(id)).ifPresent(entry -> attributes.putAll(entry.attributes()));
        return new Catalog.Entry(id, attributes, catalog.neighbours(id));
    }
}

package faircast.tables;

import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules.Combine;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import faircast.tables.gather.FileReadings;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.Placement;
import faircast.tables.gather.Spacing;
import faircast.tables.layout.ReadOptions;
import faircast.tables.layout.RowSample;
import faircast.tables.table.Dialect;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Reads a panel's covariates, from their own files or from columns of the data. Readings that share a slot of the
 * reading grid are averaged.
 */
record CovariateReader(Settings settings, Panel panel, List<String> series, Progress progress) {
    /** By name, then by step of the reading grid. */
    Map<String, NavigableMap<Long, double[]>> read(GatheredReadings data) {
        Placement placement = new Placement(panel.readingGrid(), series);
        Map<String, NavigableMap<Long, double[]>> covariates = new TreeMap<>();
        for (String name : panel.covariates()) {
            Optional<Placement.Input> input = FileKeys.path(settings, FileKeys.COVARIATES + "." + name)
                    .map(path -> fromFile(name, path))
                    .or(() -> inColumn(name, data, panel));
            if (input.isPresent()) {
                covariates.put(name, rowsOf(input.get(), placement));
            } else {
                progress.note("no file gives the covariate " + CellText.shown(name)
                        + ", so it is not used; add it with --covariate " + name + "=FILE");
            }
        }
        return covariates;
    }

    static Optional<Placement.Input> inColumn(String name, GatheredReadings data, Panel panel) {
        return data.covariate(name).map(timeline -> new Placement.Input(timeline, data.ids(), panel.roundsToNearest()));
    }

    static NavigableMap<Long, double[]> rowsOf(Placement.Input input, Placement placement) {
        return placement
                .place(input, reading -> reading, Optional.of(Combine.MEAN))
                .rows();
    }

    /** A file with one unnamed series, such as a national figure, gives it to every series. */
    private Placement.Input fromFile(String name, Path path) {
        String section = FileKeys.COVARIATES + "." + name;
        Ids known = new Ids(series);
        ReadOptions options = new ReadOptions(settings, section + ".", known, List.of(), List.of(), name);
        TableFile source = TableFile.of(path, new Dialect(settings, section), progress);
        FileReadings file = FileReadings.read(new RowSample(source, options), options);
        GatheredReadings gathered = file.gathered();
        long covered = known.countIn(gathered.series());
        if (covered == 0 && !file.layout().isSingleSeries()) {
            throw source.error("none of its ids (" + CellText.shown(gathered.series(), 3) + ") is in the data ("
                    + CellText.shown(series, 3) + "); name their column with --set " + section
                    + ".columns.series=NAME");
        }
        source.note(file.layout().describe() + "; " + name + " for " + (covered == 0 ? "all " : covered + " of ")
                + CellText.counted(series.size(), "series"));
        Optional<Spacing> spacing = Spacing.of(gathered.values(), gathered.ids().size());
        spacing.map(Spacing::size)
                .filter(size -> size.nominal().compareTo(panel.grid().size().nominal()) > 0)
                .ifPresent(size ->
                        source.note("its values come every " + size + ", and each counts as known at its own time;"
                                + " date a total by its period's last day, or a backtest sees it early"));
        return new Placement.Input(
                gathered.values(),
                covered == 0 ? List.of(GatheredReadings.EVERY_SERIES) : gathered.ids(),
                SettingsInference.comesEarly(spacing, panel.values().interval()));
    }
}

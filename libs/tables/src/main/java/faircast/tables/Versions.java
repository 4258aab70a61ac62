package faircast.tables;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.gather.CellSet;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.KnownReadings;
import faircast.tables.gather.Placement;
import faircast.tables.gather.Spacing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** A panel's readings as they stood at each version of its files: an {@code as_of}, or one of some {@link Downloads}. */
public final class Versions {
    private final GatheredReadings gathered;
    private final Readings last;
    private final Optional<Spacing> spacing;
    private final Set<String> declared;
    private final Map<String, NavigableMap<Long, double[]>> covariates;

    /** The arguments are those that the final readings were placed with. */
    Versions(
            GatheredReadings gathered,
            Readings last,
            Optional<Spacing> spacing,
            Set<String> declared,
            Map<String, NavigableMap<Long, double[]>> covariates) {
        this.gathered = gathered;
        this.last = last;
        this.spacing = spacing;
        this.declared = declared;
        this.covariates = covariates;
    }

    /** Whether the files hold more than one version of any reading. */
    public boolean exist() {
        return gathered.versions().isRestated();
    }

    /** Gives each version's date, and all that was known by then. One that only revises is part of the next. */
    public void forEach(BiConsumer<String, Readings> visitor) {
        KnownReadings known = new KnownReadings(gathered);
        while (known.hasNext()) {
            String asOf = known.advance();
            Readings readings = place(known.copy(), !known.hasNext());
            if (!readings.frames().isEmpty()) {
                visitor.accept(asOf, readings);
            }
        }
    }

    private Readings place(GatheredReadings known, boolean isLast) {
        Panel panel = last.panel();
        List<String> series = last.series();
        Placement.Placed placed = ValuePlacement.place(known, series, panel, spacing, Settings.EMPTY, Progress.SILENT);
        NavigableMap<Long, double[]> rows = placed.rows();
        CellSet zeros = AbsentZeros.fill(panel, placed, series, declared, Progress.SILENT);
        // A step that a later version withdrew whole must not become the origin.
        rows.tailMap(last.frames().get(last.frames().size() - 1).step(), false).clear();
        while (!isLast && isMostlyToCome(rows)) {
            rows.pollLastEntry();
        }
        Map<String, NavigableMap<Long, double[]>> others = new TreeMap<>(covariates);
        Placement placement = new Placement(panel.readingGrid(), series);
        for (String name : covariates.keySet()) {
            if (gathered.covariate(name).isPresent() && !panel.knownAhead().contains(name)) {
                others.put(
                        name,
                        CovariateReader.inColumn(name, known, panel)
                                .map(input -> CovariateReader.rowsOf(input, placement))
                                .orElseGet(TreeMap::new));
            }
        }
        List<Frame> frames = LoadedFiles.framesOf(series, rows, others);
        List<Frame> ahead = LoadedFiles.aheadOf(panel, series, rows.keySet(), others);
        return new Readings(panel, last.catalog(), series, frames, ahead, placed.blanks(), zeros);
    }

    /** The stream would not close a step on its first few reports, so it waits here too, for a later version. */
    private static boolean isMostlyToCome(NavigableMap<Long, double[]> rows) {
        List<Long> counts = rows.descendingMap().values().stream()
                .limit(2)
                .map(row ->
                        Arrays.stream(row).filter(value -> !Double.isNaN(value)).count())
                .toList();
        return counts.size() == 2 && 2 * counts.get(0) < counts.get(1);
    }
}

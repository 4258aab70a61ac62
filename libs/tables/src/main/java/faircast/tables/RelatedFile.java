package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.RelatedHistories;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import faircast.tables.gather.CellSet;
import faircast.tables.gather.FileReadings;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.Placement;
import faircast.tables.gather.Spacing;
import faircast.tables.layout.ReadOptions;
import faircast.tables.layout.RowSample;
import faircast.tables.table.Dialect;
import faircast.tables.table.InputFile;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Reads the file of related series that a panel trains on, onto the panel's grid. It is often another publisher's, in
 * other units, so only the keys under {@code training.related} say how it is laid out and which value rules it has.
 */
public final class RelatedFile {
    private static final String PREFIX = Training.RELATED + ".";

    private final Settings settings;
    private final Grid grid;
    private final Path path;
    private final TableFile source;
    private final Progress progress;

    private RelatedFile(Settings settings, Grid grid, Path path, Progress progress) {
        this.settings = settings;
        this.grid = grid;
        this.path = path;
        this.source = TableFile.of(path, new Dialect(settings, Training.RELATED), progress);
        this.progress = new Progress() {
            @Override
            public void at(String task, long done, long total) {
                progress.at(task, done, total);
            }

            @Override
            public void note(String line) {
                source.note(line);
            }
        };
    }

    public static Optional<Path> pathIn(Settings settings) {
        return FileKeys.path(settings, Training.RELATED);
    }

    /**
     * Absent if the settings name no such file.
     *
     * @param settings as the user gave them, with the file's path
     * @param grid the panel's, which may have been inferred from its data
     */
    public static Optional<Dataset> read(Settings settings, Grid grid, Progress progress) {
        Settings zoned = settings.with("zone", grid.zone().getId());
        return pathIn(settings)
                .map(path -> DataFiles.withUserErrors(() -> new RelatedFile(zoned, grid, path, progress).read()));
    }

    private Dataset read() {
        ReadOptions options = new ReadOptions(settings, PREFIX, Ids.NONE, List.of(), List.of(), "");
        FileReadings file = FileReadings.read(new RowSample(source, options), options);
        GatheredReadings gathered = file.gathered();
        Optional<Spacing> spacing = Spacing.of(gathered.values(), gathered.ids().size());
        spacing.ifPresent(this::requireFit);
        Readings readings = naming(() -> placed(gathered, spacing));
        if (readings.frames().isEmpty()) {
            throw source.error("there is no value to borrow (" + file.layout().describe() + ")");
        }
        Dataset data = naming(() -> DatasetBuilder.build(readings, PREFIX, progress));
        requireWithinLimits(data);
        source.note(file.layout().describe() + "; borrowed "
                + CellText.counted(data.series().size(), "series") + " and "
                + CellText.counted(data.frames().size(), "step") + " to train on, from "
                + grid.format(data.firstStep()) + " to " + grid.format(data.lastStep()));
        DataWarnings.of(readings).forEach(warning -> source.note(warning.line(PREFIX)));
        return data;
    }

    private void requireFit(Spacing spacing) {
        StepSize step = grid.size();
        String mismatch = "its values come every " + spacing.size() + " and the panel's step is " + step;
        int order = spacing.size().nominal().compareTo(step.nominal());
        if (order > 0) {
            throw source.error(mismatch + "; " + Training.RELATED + " needs a file with that step or a finer one");
        }
        boolean combines = settings.has(PREFIX + "values.combine")
                || settings.flag(PREFIX + "values.cumulative").orElse(false);
        if (order < 0 && !combines) {
            throw source.error(
                    mismatch + "; say how to combine them with " + PREFIX + "values.combine (sum, mean or last)");
        }
    }

    private Readings placed(GatheredReadings gathered, Optional<Spacing> spacing) {
        Panel own = Panel.of(
                SettingsInference.complete(ownSettings(), InputFile.of(path), gathered.values(), spacing, progress));
        List<String> series = gathered.series();
        Placement.Placed placed = ValuePlacement.place(gathered, series, own, spacing, Settings.EMPTY, progress);
        CellSet zeros = AbsentZeros.fill(own, placed, series, Set.of(), progress);
        List<Frame> frames = LoadedFiles.framesOf(series, placed.rows(), Map.of());
        return new Readings(own, Catalog.EMPTY, series, frames, List.of(), placed.blanks(), zeros);
    }

    /** The panel's grid, and the file's value rules under their plain names. */
    private Settings ownSettings() {
        Settings own = Settings.EMPTY
                .with("step", grid.size().toString())
                .with("zone", grid.zone().getId())
                .with("week-ends", Settings.word(grid.weekEnds()));
        if (grid.firstDay().isPresent()) {
            own = own.with(Panel.STEP_STARTS, grid.firstDay().get().toString());
        }
        if (grid.label() != Grid.Label.usualFor(grid.size())) {
            own = own.with(Panel.STEP_LABEL, Settings.word(grid.label()));
        }
        for (String rule : settings.namesUnder(PREFIX + "values")) {
            own = own.with("values." + rule, settings.texts(PREFIX + "values." + rule));
        }
        return own;
    }

    private void requireWithinLimits(Dataset data) {
        String remedy = "; keep fewer with " + PREFIX + "rows.keep or " + PREFIX + "rows.drop";
        if ((long) data.series().size() * data.frames().size() > RelatedHistories.MAX_VALUES) {
            throw source.error("it has " + CellText.counted(data.series().size(), "series") + " at "
                    + CellText.counted(data.frames().size(), "step") + ", and a panel borrows at most "
                    + CellText.counted(RelatedHistories.MAX_VALUES, "value") + remedy);
        }
        if (data.lastStep() - data.firstStep() >= Panel.MOST_HISTORY) {
            throw source.error("it runs from " + grid.format(data.firstStep()) + " to " + grid.format(data.lastStep())
                    + ", and a panel borrows at most " + CellText.counted(Panel.MOST_HISTORY, "step") + remedy);
        }
    }

    /** The value rules' errors name plain keys, which would be taken for the panel's own. */
    private <T> T naming(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw new InputException(source.name() + ", under " + Training.RELATED + ": " + e.getMessage(), e);
        }
    }
}

package faircast.tables.output;

import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes forecasts as a table, as they come. */
public final class ForecastsWriter {
    /** The key that names the target of hubverse output. */
    public static final String TARGET = "hubverse.target";

    /** The name of the column of means, and of their hubverse output type. */
    public static final String MEAN = "mean";

    /** The settings that the writer reads. */
    public static final List<String> KEYS = List.of(TARGET);

    /** The layout of a forecasts file. */
    public enum Format {
        /** A row for each series, origin and horizon, and a column for each level. */
        FAIRCAST,
        /** A row for each quantile. As in the hubs, the reference date is the step after the origin: horizon 0. */
        HUBVERSE
    }

    private final Format format;
    private final String target;
    private final List<String> levels;
    private final TableWriter table;
    private final Optional<Levels> meansFrom;
    private final boolean hasMoreColumns;

    /** The cells that follow a row's quantiles. */
    public interface MoreCells {
        MoreCells NONE = step -> Optional.of("");

        /** Already as CSV; absent to leave out the row for this step. */
        Optional<String> at(long step);
    }

    /** As CSV. Writes the header. The caller flushes or commits {@code out}. */
    public ForecastsWriter(Writer out, Panel panel, Format format) {
        this(columns -> new CsvTableWriter(out, columns), panel, format, List.of(), Optional.empty());
    }

    /** Starts the table. The caller commits {@code out}. */
    public ForecastsWriter(TableOutput out, Panel panel, Format format) {
        this(out::start, panel, format, List.of(), Optional.empty());
    }

    /** As CSV in Faircast's format, with these columns at the end. */
    public static ForecastsWriter withMoreColumns(Writer out, Panel panel, List<String> columns) {
        return csv(out, panel, columns, Optional.empty());
    }

    /** The same, with each forecast's mean after those. */
    public static ForecastsWriter withMoreColumnsAndMeans(Writer out, Panel panel, List<String> columns) {
        return csv(out, panel, columns, Optional.of(panel.levels()));
    }

    private static ForecastsWriter csv(Writer out, Panel panel, List<String> columns, Optional<Levels> meansFrom) {
        return new ForecastsWriter(
                all -> new CsvTableWriter(out, all),
                panel,
                Format.FAIRCAST,
                columns.stream().map(Column::text).toList(),
                meansFrom);
    }

    /** Starts a table that has each forecast's mean: as its last column, or as hubverse rows of that output type. */
    public static ForecastsWriter withMeans(TableOutput out, Panel panel, Format format) {
        return new ForecastsWriter(out::start, panel, format, List.of(), Optional.of(panel.levels()));
    }

    private ForecastsWriter(
            Function<List<Column>, TableWriter> starter,
            Panel panel,
            Format format,
            List<Column> moreColumns,
            Optional<Levels> meansFrom) {
        this.meansFrom = meansFrom;
        this.hasMoreColumns = !moreColumns.isEmpty();
        this.format = format;
        this.target = panel.settings().text(TARGET).orElse(panel.name());
        this.levels = panel.levels().toList().stream().map(CellText::plain).toList();
        List<Column> last = new ArrayList<>(moreColumns);
        meansFrom.ifPresent(unused -> last.add(Column.quantile(MEAN)));
        this.table =
                starter.apply(format == Format.FAIRCAST ? ownColumns(panel, last) : hubColumns(hubGrid(panel.grid())));
    }

    /** A hub dates a week by its end, however the panel does. */
    public static Grid hubGrid(Grid grid) {
        return grid.size().unit() == StepSize.Unit.WEEK ? grid.withLabel(Grid.Label.END) : grid;
    }

    /** Leaves out the times at which the series never has a value, unless nothing else would be left. */
    public void write(Forecast forecast) {
        write(forecast, MoreCells.NONE);
    }

    public void write(Forecast forecast, MoreCells more) {
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            if (forecast.occursAt(horizon) || forecast.absentHorizons().size() == forecast.horizon()) {
                switch (format) {
                    case FAIRCAST -> addRow(forecast, horizon, more);
                    case HUBVERSE -> addHubverseRows(forecast, horizon);
                }
            }
        }
        // A caller that gave a plain writer has nothing to commit.
        if (table instanceof CsvTableWriter csv) {
            csv.finish();
        }
    }

    static List<Column> ownColumns(Panel panel, List<Column> more) {
        Grid grid = panel.grid();
        List<Column> columns = new ArrayList<>(List.of(
                Column.text("series"),
                Column.time("origin", grid),
                Column.whole("horizon"),
                Column.time("time", grid)));
        panel.levels().toList().forEach(level -> columns.add(Column.quantile("q" + CellText.plain(level))));
        columns.addAll(more);
        return columns;
    }

    /** The types are those of a hub that takes only quantiles. */
    private static List<Column> hubColumns(Grid grid) {
        return List.of(
                Column.time("reference_date", grid),
                Column.text("target"),
                Column.whole("horizon"),
                Column.time("target_end_date", grid),
                Column.text("location"),
                Column.text("output_type"),
                Column.number("output_type_id"),
                Column.number("value"));
    }

    private void addRow(Forecast forecast, int horizon, MoreCells more) {
        String cells = more.at(forecast.origin() + horizon).orElse(null);
        if (cells == null) {
            return;
        }
        table.text(forecast.series()).time(forecast.origin()).whole(horizon).time(forecast.origin() + horizon);
        for (int level = 0; level < levels.size(); level++) {
            table.number(forecast.at(horizon, level));
        }
        if (hasMoreColumns && table instanceof CsvTableWriter csv) {
            csv.cell(cells);
        }
        meansFrom.ifPresent(own -> table.number(forecast.meanAt(horizon, own)));
        table.endRow();
    }

    private void addHubverseRows(Forecast forecast, int horizon) {
        for (int level = 0; level < levels.size(); level++) {
            addHubverseRow(forecast, horizon, "quantile", levels.get(level), forecast.at(horizon, level));
        }
        meansFrom.ifPresent(own -> addHubverseRow(forecast, horizon, MEAN, "", forecast.meanAt(horizon, own)));
    }

    private void addHubverseRow(Forecast forecast, int horizon, String type, String id, float value) {
        table.time(forecast.origin() + 1).text(target).whole(horizon - 1).time(forecast.origin() + horizon);
        table.text(forecast.series()).text(type).text(id).number(value).endRow();
    }
}

package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.panel.Levels;
import faircast.tables.cells.Ids;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A hubverse submission: a row for each quantile, among rows of other targets and output types. */
final class HubverseRows implements ForecastRows {
    /** Why a row of a mean was skipped, until it is found to belong to a forecast. */
    static final String MEAN_ROWS = "the output type mean";

    private final Table table;
    private final String fileModel;
    private final ReadContext context;
    private final int model;
    private final int target;
    private final int location;
    private final int horizon;
    private final int outputType;
    private final int level;
    private final int value;
    private final boolean hasReferenceDate;
    private final ForecastTimeColumns timeColumns;
    private final Map<String, String> reasonsByType = new HashMap<>();
    private final Map<List<String>, String> idsByCells = new HashMap<>();
    private @Nullable List<Integer> idColumns;

    HubverseRows(Table table, ForecastFile file, ReadContext context) {
        this.table = table;
        this.fileModel = file.model();
        this.context = context;
        this.model = file.isInModelsFolder() ? -1 : table.find("model_id", "model");
        this.target = table.find("target");
        this.location = table.find("series") >= 0 ? table.find("location", "series") : table.column("location");
        this.horizon = table.column("horizon");
        this.outputType = table.column("output_type");
        this.level = table.column("output_type_id");
        this.value = table.column("value");
        this.hasReferenceDate = table.find("reference_date") >= 0;
        this.timeColumns = new ForecastTimeColumns(
                table,
                table.find("reference_date", "origin_date", "forecast_date"),
                table.find("target_end_date", "target_date"),
                context);
    }

    @Override
    public Optional<QuantileRow> read() {
        if (!table.text(outputType).equalsIgnoreCase("quantile")) {
            return context.skip(reasonsByType.computeIfAbsent(
                    table.text(outputType),
                    type -> type.equalsIgnoreCase(ForecastsWriter.MEAN) ? MEAN_ROWS : "the output type " + type));
        }
        if (Double.isNaN(table.number(horizon))) {
            return context.skip("no horizon");
        }
        String owner = owner();
        if (target >= 0 && !context.targets().wants(table.text(target), owner)) {
            return context.skip("another target");
        }
        int steps = ForecastRows.horizon(table, horizon);
        if (steps < 0) {
            return context.skip("a negative horizon");
        }
        return Optional.of(new QuantileRow(
                owner,
                series(),
                timeColumns.read(steps, hasReferenceDate),
                List.of(level()),
                new double[] {table.number(value)},
                Double.NaN));
    }

    @Override
    public Optional<QuantileRow> readMean() {
        if (!table.text(outputType).equalsIgnoreCase(ForecastsWriter.MEAN)
                || (target >= 0 && !context.targets().read().equals(Optional.of(table.text(target))))) {
            return Optional.empty();
        }
        try {
            ForecastTimes times = timeColumns.read(ForecastRows.horizon(table, horizon), hasReferenceDate);
            return Optional.of(
                    new QuantileRow(owner(), series(), times, List.of(), new double[0], table.number(value)));
        } catch (InputException e) {
            // The quantiles have a mean of their own, so a bad one stays among the skipped rows and the file stays
            // valid.
            return Optional.empty();
        }
    }

    private String owner() {
        return model < 0 ? fileModel : table.text(model);
    }

    private String series() {
        String place = ForecastRows.series(table, location);
        if (idColumns == null) {
            // Only now is the target known, and the truth may divide one target by age and not another.
            List<String> names =
                    context.taskColumns().seriesColumns(table, context.targets().read());
            context.noteSeriesColumns(names);
            idColumns = Stream.concat(Stream.of(location), names.stream().map(table::column))
                    .toList();
        }
        return idColumns.size() == 1
                ? place
                : idsByCells.computeIfAbsent(table.row().cells(idColumns), Ids::of);
    }

    private double level() {
        double tidy = Levels.tidy(table.number(level));
        if (!(tidy > 0 && tidy < 1)) {
            throw table.error("the quantile's level is \"" + table.text(level) + "\"; it must be above 0 and below 1");
        }
        return tidy;
    }
}

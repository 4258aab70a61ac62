package faircast.tables.submissions;

import faircast.core.panel.Levels;
import faircast.tables.table.Table;
import java.util.List;
import java.util.Optional;

/** A hubverse submission: a row for each quantile, among rows of other targets and output types. */
final class HubverseRows implements ForecastRows {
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

    HubverseRows(Table table, String fileModel, ReadContext context) {
        this.table = table;
        this.fileModel = fileModel;
        this.context = context;
        this.model = table.find("model_id", "model");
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
            return context.skip("the output type " + table.text(outputType));
        }
        if (Double.isNaN(table.number(horizon))) {
            return context.skip("no horizon");
        }
        if (target >= 0 && !context.wants(table.text(target))) {
            return context.skip("another target");
        }
        int steps = ForecastRows.horizon(table, horizon);
        if (steps < 0) {
            return context.skip("a negative horizon");
        }
        return Optional.of(new QuantileRow(
                model < 0 ? fileModel : table.text(model),
                ForecastRows.series(table, location),
                timeColumns.read(steps, hasReferenceDate),
                List.of(level()),
                new double[] {table.number(value)}));
    }

    private double level() {
        double tidy = Levels.tidy(table.number(level));
        if (!(tidy > 0 && tidy < 1)) {
            throw table.error("the quantile's level is \"" + table.text(level) + "\"; it must be above 0 and below 1");
        }
        return tidy;
    }
}

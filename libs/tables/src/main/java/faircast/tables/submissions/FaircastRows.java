package faircast.tables.submissions;

import faircast.core.panel.Levels;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Our forecasts file: a row for each series, origin and horizon, a column such as {@code q0.1} for each level, and perhaps {@code mean}. */
final class FaircastRows implements ForecastRows {
    private final Table table;
    private final String model;
    private final ReadContext context;
    private final int series;
    private final int horizon;
    private final int mean;
    private final ForecastTimeColumns timeColumns;
    private final int[] columns;
    private final List<Double> levels;

    FaircastRows(Table table, String model, ReadContext context) {
        this.table = table;
        this.model = model;
        this.context = context;
        this.columns = levelColumns(table);
        this.levels = IntStream.of(columns)
                .mapToObj(column -> Levels.tidy(
                        Double.parseDouble(table.header().get(column).substring(1))))
                .toList();
        this.series = table.column("series");
        this.horizon = table.column("horizon");
        this.mean = table.find(ForecastsWriter.MEAN);
        this.timeColumns = new ForecastTimeColumns(table, table.find("origin"), table.find("time"), context);
    }

    static int[] levelColumns(Table table) {
        return IntStream.range(0, table.header().size())
                .filter(column -> table.header().get(column).matches("[qQ]0?\\.0{0,8}[1-9]\\d*"))
                .toArray();
    }

    @Override
    public Optional<QuantileRow> read() {
        int steps = ForecastRows.horizon(table, horizon);
        if (steps < 0) {
            return context.skip("a negative horizon");
        }
        double[] values = new double[columns.length];
        Arrays.setAll(values, level -> table.number(columns[level]));
        return Optional.of(new QuantileRow(
                model,
                ForecastRows.series(table, series),
                timeColumns.read(steps, false),
                levels,
                values,
                mean < 0 ? Double.NaN : table.number(mean)));
    }
}

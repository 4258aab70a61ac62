package faircast.backtest.aggregate;

import faircast.models.topdown.FilledHistory;
import faircast.tables.cells.CellText;
import faircast.tables.output.Columns;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A sweep as text: two CSV files, and a few lines for the terminal. */
public final class SweepTables {
    private SweepTables() {}

    /** Each series' group under the standard grouping and under each fair one, at the last origin. */
    public static String groupings(Sweep sweep) {
        FilledHistory past = sweep.past();
        StringBuilder csv = new StringBuilder("aggregation,mu_from,mu_to,group,series\n");
        for (List<Integer> group : past.standardGroups()) {
            addMembers(
                    csv,
                    "standard,,," + CellText.write(past.parentOf(group.get(0)).orElse("")),
                    group,
                    past);
        }
        for (Sweep.Fair fair : sweep.fair()) {
            List<List<Integer>> groups = fair.tree().leaves();
            for (int group = 0; group < groups.size(); group++) {
                addMembers(csv, label(fair) + "," + (group + 1), groups.get(group), past);
            }
        }
        return csv.toString();
    }

    private static void addMembers(StringBuilder csv, String start, List<Integer> group, FilledHistory past) {
        group.forEach(series -> csv.append(start)
                .append(',')
                .append(CellText.write(past.idOf(series)))
                .append('\n'));
    }

    /** The figures of every model. One that is undefined is an empty cell. */
    public static String figures(Sweep sweep) {
        return "model,mu_from,mu_to,total_mape,aggregate_mape,bottom_wmape,disparity,disparity_within,aggregate_mape_gap,bottom_wmape_gap\n"
                + row("last-value,,", sweep.lastValue())
                + row("holt,,", sweep.holt())
                + row("standard,,", sweep.standard())
                + sweep.fair().stream()
                        .map(fair -> row(label(fair), fair.figures()))
                        .collect(Collectors.joining());
    }

    private static String label(Sweep.Fair fair) {
        return "fair," + fair.muFrom() + "," + fair.muTo().map(String::valueOf).orElse("");
    }

    private static String row(String start, Figures figures) {
        return DoubleStream.of(
                        figures.totalMape(),
                        figures.aggregateMape(),
                        figures.bottomWmape(),
                        figures.disparity(),
                        figures.disparityWithin(),
                        figures.aggregateMapeGap(),
                        figures.bottomWmapeGap())
                .mapToObj(value ->
                        Double.isFinite(value) ? new BigDecimal(value, new MathContext(6)).toPlainString() : "")
                .collect(Collectors.joining(",", start + ",", "\n"));
    }

    /** The other models, and the two ends of the range of mu. */
    public static Columns summary(Sweep sweep) {
        Sweep.Fair last = sweep.fair().get(sweep.fair().size() - 1);
        Columns table = new Columns("", "total MAPE", "aggregate MAPE", "bottom WMAPE", "statistical disparity");
        add(table, "last value", sweep.lastValue());
        add(table, "Holt per series", sweep.holt());
        add(table, "top-down, standard", sweep.standard());
        add(table, "top-down, fair, mu = 0", sweep.fair().get(0).figures());
        if (last.muFrom() > 0) {
            add(table, "top-down, fair, mu >= " + last.muFrom(), last.figures());
        }
        return table;
    }

    private static void add(Columns table, String model, Figures figures) {
        table.add(
                model,
                rounded(figures.totalMape()),
                rounded(figures.aggregateMape()),
                rounded(figures.bottomWmape()),
                rounded(figures.disparity()));
    }

    private static String rounded(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
    }
}

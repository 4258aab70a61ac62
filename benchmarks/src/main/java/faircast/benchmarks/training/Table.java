package faircast.benchmarks.training;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** Prints a Markdown table a row at a time. Each cell is the mean over some seeds, and their standard deviation. */
record Table(Function<String, Figures> trial, List<Column> columns, int seeds) {
    private static final int USUAL_SEEDS = 3;

    Table(Function<String, Figures> trial, List<Column> columns) {
        this(trial, columns, USUAL_SEEDS);
    }

    record Column(String title, int decimals, ToDoubleFunction<Run> figure) {}

    /** One setting's runs, by seed. */
    record Row(List<Figures> runs) {
        static Row of(Function<String, Figures> trial, String assignments, int seeds) {
            return new Row(IntStream.range(0, seeds)
                    .mapToObj(seed -> trial.apply(assignments + " training.seed=" + seed))
                    .toList());
        }

        double[] bySeed(String title) {
            return runs.stream().mapToDouble(run -> run.get(title)).toArray();
        }

        double mean(String title) {
            return StatUtils.mean(bySeed(title));
        }
    }

    void head() {
        System.out.println(columns.stream().map(Column::title).collect(Collectors.joining(" | ", "| | ", " |")));
        System.out.println("|---".repeat(columns.size() + 1) + "|");
    }

    Row row(String label, String assignments) {
        return print(label, Row.of(trial, assignments, seeds));
    }

    Row print(String label, Row row) {
        System.out.println(columns.stream()
                .map(column -> cell(row.bySeed(column.title), column.decimals))
                .collect(Collectors.joining(" | ", "| " + label + " | ", " |")));
        return row;
    }

    private static String cell(double[] figures, int decimals) {
        String format = "%." + decimals + "f";
        return String.format(
                Locale.ROOT, format + " ± " + format, StatUtils.mean(figures), Math.sqrt(StatUtils.variance(figures)));
    }
}

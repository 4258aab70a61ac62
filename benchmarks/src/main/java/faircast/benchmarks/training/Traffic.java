package faircast.benchmarks.training;

import faircast.benchmarks.training.Table.Column;
import java.nio.file.Path;
import java.util.List;

/** The tables of docs/fairfor.md: {@code DATA ablation} or {@code DATA evenness}. */
public final class Traffic {
    private static final String FAIRFOR = "model=fairfor training.budget=500 ";
    private static final String GRAPH = "model=graph training.budget=1000 ";

    private static final List<Column> COLUMNS = List.of(
            new Column("MAE", 3, run -> run.report().overall().mae().orNaN()),
            new Column(
                    "Variance between series",
                    3,
                    run -> run.report().evenness().seriesVariance().orNaN()),
            new Column(
                    "Pooled variance",
                    1,
                    run -> run.report().evenness().pooledVariance().orNaN()),
            new Column(
                    "Worst tenth",
                    2,
                    run -> run.report().evenness().worstTenthMae().orNaN()),
            new Column("Best half", 3, Run::bestHalf),
            new Column("Fit, CPU s", 0, Run::fitSeconds));

    private Traffic() {}

    public static void main(String[] args) {
        if (args.length != 2 || !List.of("ablation", "evenness").contains(args[1])) {
            throw new IllegalArgumentException("usage: training.Traffic DATA ablation|evenness");
        }
        BacktestCase backtestCase =
                new BacktestCase(BacktestCase.traffic(Path.of(args[0])), "2012-06-07 00:00", "2012-06-15 22:55");
        Table table = new Table(assignments -> Figures.of(SingleFit.of(backtestCase, assignments), COLUMNS), COLUMNS);
        table.head();
        if (args[1].equals("ablation")) {
            ablation(table);
        } else {
            evenness(table);
        }
    }

    private static void ablation(Table table) {
        table.row("Default", FAIRFOR);
        table.row("No graph", FAIRFOR + "fairfor.neighbours=0");
        table.row("No adversary", FAIRFOR + "fairfor.weights.adversary=0");
        table.row("No clustering loss", FAIRFOR + "fairfor.weights.clustering=0");
        table.row("No orthogonality loss", FAIRFOR + "fairfor.weights.orthogonality=0");
        table.row("The paper's preset", FAIRFOR + "fairfor.preset=paper");
    }

    private static void evenness(Table table) {
        table.row("Neither", GRAPH);
        for (String setting : List.of("worst=3", "variance=1", "variance=5")) {
            table.row(setting, GRAPH + "training.evenness." + setting);
        }
    }
}

package faircast.benchmarks.training;

import faircast.benchmarks.training.Table.Column;
import faircast.core.panel.Training;
import faircast.core.panel.Training.Debias;
import faircast.core.settings.Settings;
import faircast.fairness.report.GroupFigures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The tables of docs/debiasing.md: {@code DATA daily} or {@code DATA weekly}. */
public final class Counties {
    private static final String TFT = "model=tft training.budget=200 ";
    private static final String GRAPH = "model=graph training.budget=300 training.every=never ";
    private static final List<String> GROUPS = List.of("white", "black", "hispanic", "asian");

    private Counties() {}

    public static void main(String[] args) {
        if (args.length != 2 || !List.of("daily", "weekly").contains(args[1])) {
            throw new IllegalArgumentException("usage: training.Counties DATA daily|weekly");
        }
        Path folder = Path.of(args[0]);
        if (args[1].equals("daily")) {
            BacktestCase backtestCase = new BacktestCase(BacktestCase.daily(folder), "2020-10-12", "2020-10-12");
            fiveWays(new Table(assignments -> SingleFit.of(backtestCase, assignments), columns(4)), TFT);
        } else {
            Table table = new Table(
                    new BacktestCase(BacktestCase.weekly(folder), "2020-10-03", "2020-11-28")::backtest, columns(3));
            fiveWays(table, GRAPH + "calibrate=false ");
            table.row("none, calibrated", GRAPH);
        }
    }

    private static void fiveWays(Table table, String model) {
        table.head();
        for (Debias debias : Debias.values()) {
            table.row(Settings.word(debias), model + Training.DEBIAS + "=" + Settings.word(debias));
        }
    }

    private static List<Column> columns(int lossDecimals) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("WIS", 2, run -> run.report().overall().wis().orNaN()));
        columns.add(
                new Column("ANOVA F", 1, run -> run.report().hardParity().f().orNaN()));
        columns.add(new Column(
                "Tukey pairs with p < 0.01",
                1,
                run -> run.report().hardParity().pairs().stream()
                        .filter(pair -> pair.p().orNaN() < 0.01)
                        .count()));
        columns.addAll(
                byGroup("loss", GROUPS, lossDecimals, group -> group.loss().orNaN()));
        columns.addAll(byGroup(
                "distance",
                GROUPS.subList(1, 4),
                3,
                group -> group.distance().value().orNaN()));
        columns.addAll(
                byGroup("skill", GROUPS.subList(0, 3), 3, group -> group.skill().orNaN()));
        columns.addAll(byGroup(
                "coverage",
                GROUPS.subList(0, 3),
                3,
                group -> group.coverage().value().orNaN()));
        columns.add(new Column("Fit, CPU s", 0, Run::fitSeconds));
        return columns;
    }

    private static List<Column> byGroup(
            String title, List<String> groups, int decimals, ToDoubleFunction<GroupFigures> figure) {
        return groups.stream()
                .map(name -> new Column(name + " " + title, decimals, run -> figure.applyAsDouble(run.group(name))))
                .toList();
    }
}

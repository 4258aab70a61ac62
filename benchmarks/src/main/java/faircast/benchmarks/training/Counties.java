package faircast.benchmarks.training;

import faircast.benchmarks.training.ParityPlot.Sweep;
import faircast.benchmarks.training.Table.Column;
import faircast.benchmarks.training.Table.Row;
import faircast.core.history.Dataset;
import faircast.core.panel.Training;
import faircast.core.panel.Training.Debias;
import faircast.core.settings.Settings;
import faircast.fairness.report.GroupFigures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * The tables and the plot of docs/debiasing.md: {@code DATA PART [RESULTS]}. Each run's figures are kept in the folder
 * of results, and are not measured again.
 */
public final class Counties {
    private static final String USAGE = "usage: training.Counties DATA seeds|origins|schedule|daily|weekly [RESULTS]";
    private static final String TFT = "model=tft training.every=never ";
    private static final String GRAPH = "model=graph training.budget=300 training.every=never ";
    private static final List<String> GROUPS = List.of("white", "black", "hispanic", "asian");
    private static final List<Column> DAILY_COLUMNS = columns(4);
    private static final String PAPERS_ORIGIN = "2020-10-12";
    private static final List<String> EARLIER_ORIGINS = List.of("2020-08-24", "2020-07-13");
    private static final int STEADINESS_SEEDS = 5;

    /** A fit takes two minutes. */
    private static final int METHOD_SEEDS = 2;

    private final Path data;
    private final Path results;

    private Counties(Path data, Path results) {
        this.data = data;
        this.results = results;
    }

    public static void main(String[] args) throws IOException {
        if (args.length < 2 || args.length > 3) {
            throw new IllegalArgumentException(USAGE);
        }
        Counties counties = new Counties(Path.of(args[0]), Path.of(args.length == 3 ? args[2] : "target/counties"));
        switch (args[1]) {
            case "seeds" -> counties.accuracy(List.of(PAPERS_ORIGIN), STEADINESS_SEEDS);
            case "origins" -> counties.accuracy(EARLIER_ORIGINS, 1);
            case "schedule" -> counties.schedule();
            case "daily" -> counties.daily();
            case "weekly" -> counties.weekly();
            default -> throw new IllegalArgumentException(USAGE);
        }
    }

    private void accuracy(List<String> origins, int seeds) {
        Dataset daily = BacktestCase.daily(data);
        for (String origin : origins) {
            printBySeed(origin + ", tft", Row.of(singleFits(daily, origin), TFT, seeds));
            printBySeed(origin + ", last-value", Row.of(backtests(daily, origin), "model=last-value", 1));
        }
    }

    /** With the default {@code training.every}. */
    private void schedule() {
        Function<String, Figures> backtests = backtests(BacktestCase.daily(data), PAPERS_ORIGIN);
        printBySeed("none", Row.of(backtests, "model=tft", 1));
        printBySeed("demopts", Row.of(backtests, "model=tft " + method(Debias.DEMOPTS), 1));
    }

    private static void printBySeed(String label, Row row) {
        double[] wis = row.bySeed("WIS");
        System.out.printf(
                Locale.ROOT,
                "%s: WIS %s (mean %.2f, max/min - 1 = %.1f%%), MAE %.2f, 80%% coverage %.3f%n",
                label,
                Arrays.stream(wis)
                        .mapToObj(one -> String.format(Locale.ROOT, "%.2f", one))
                        .toList(),
                row.mean("WIS"),
                100 * (StatUtils.max(wis) / StatUtils.min(wis) - 1),
                row.mean("MAE"),
                row.mean("Coverage"));
    }

    private void daily() throws IOException {
        Table table = new Table(singleFits(BacktestCase.daily(data), PAPERS_ORIGIN), DAILY_COLUMNS, METHOD_SEEDS);
        table.head();
        Row plain = table.print("none", Row.of(table.trial(), TFT, STEADINESS_SEEDS));
        List<Sweep> sweeps = new ArrayList<>();
        for (Debias debias : EnumSet.complementOf(EnumSet.of(Debias.NONE))) {
            SortedMap<Integer, Row> byStrength = new TreeMap<>();
            for (int strength : debias == Debias.DEMOPTS ? List.of(1, 10, 100) : List.of(1)) {
                String label = Settings.word(debias) + ", strength " + strength;
                byStrength.put(strength, table.row(label, TFT + method(debias) + " training.strength=" + strength));
            }
            sweeps.add(new Sweep(Settings.word(debias), byStrength));
        }
        Path plot = Files.writeString(results.resolve("debiasing.svg"), new ParityPlot(GROUPS, plain, sweeps).svg());
        System.out.println("\nwrote " + plot);
    }

    private void weekly() {
        BacktestCase weekly = new BacktestCase(BacktestCase.weekly(data), "2020-10-03", "2020-11-28");
        List<Column> columns = columns(3);
        Table table = new Table(kept("weekly", weekly::backtest, columns), columns);
        table.head();
        for (Debias debias : Debias.values()) {
            table.row(Settings.word(debias), GRAPH + "calibrate=false " + method(debias));
        }
        table.row("none, calibrated", GRAPH);
    }

    private static String method(Debias debias) {
        return Training.DEBIAS + "=" + Settings.word(debias);
    }

    private Function<String, Figures> backtests(Dataset daily, String origin) {
        return kept("backtest-" + origin, new BacktestCase(daily, origin, origin)::backtest, DAILY_COLUMNS);
    }

    private Function<String, Figures> singleFits(Dataset daily, String origin) {
        BacktestCase backtestCase = new BacktestCase(daily, origin, origin);
        return kept("fit-" + origin, assignments -> SingleFit.screened(backtestCase, assignments), DAILY_COLUMNS);
    }

    private Function<String, Figures> kept(String folder, Function<String, Run> trial, List<Column> columns) {
        return new KeptRuns(results.resolve(folder), trial.andThen(run -> Figures.of(run, columns)));
    }

    private static List<Column> columns(int lossDecimals) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("WIS", 2, run -> run.report().overall().wis().orNaN()));
        columns.add(new Column("MAE", 2, run -> run.report().overall().mae().orNaN()));
        columns.add(new Column(
                "Coverage", 3, run -> run.report().overall().coverage80().orNaN()));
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

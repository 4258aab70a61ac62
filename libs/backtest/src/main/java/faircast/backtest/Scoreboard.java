package faircast.backtest;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.backtest.evaluation.TradeOff;
import faircast.backtest.revisions.AsReported;
import faircast.fairness.report.Accuracy;
import faircast.fairness.report.Figure;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Report;
import faircast.tables.output.Columns;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The headline figures as a plain table, a column for each model, with each group's own loss beside its parity. */
public final class Scoreboard {
    private static final int MAX_GROUPS = 20;
    private static final MathContext DIGITS = new MathContext(4);

    private final List<Report> reports;
    private final Columns columns;

    private Scoreboard(List<EvaluationResult> results) {
        this.reports = results.stream().map(EvaluationResult::whole).toList();
        this.columns = new Columns(Stream.concat(Stream.of(""), results.stream().map(EvaluationResult::model))
                .toArray(String[]::new));
    }

    public static String of(List<EvaluationResult> results) {
        Scoreboard board = new Scoreboard(results);
        board.add("MAE", report -> text(report.overall().mae()));
        board.add("RMSE", report -> text(report.overall().rmse()));
        board.add("WIS", report -> text(report.overall().wis()));
        board.add("80% coverage", report -> text(report.overall().coverage80()));
        board.add("skill (last value: 1)", report -> text(report.overall().skill()));
        board.add("bias of medians", report -> text(report.overall().bias()));
        board.add("bias of means", report -> text(report.overall().meanBias()));
        board.reports.get(0).groups().stream()
                .limit(MAX_GROUPS)
                .map(GroupFigures::name)
                .forEach(name -> board.add("group " + name + ": loss (AER)", report -> text(report.group(name))));
        return String.join("\n", board.columns.lines()) + levellingDown(results);
    }

    /** What follows that for a backtest as reported: each model's figures on final data, and the newest step's nowcast. */
    public static String of(AsReported asReported) {
        Columns columns = new Columns("on final data", "MAE", "WIS", "80% coverage");
        asReported.onFinalData().forEach(one -> {
            Accuracy overall = one.report().overall();
            columns.add(one.model(), text(overall.mae()), text(overall.wis()), text(overall.coverage80()));
        });
        Stream<String> nowcast = asReported.nowcasts().stream()
                .limit(1)
                .map(newest -> "\nthe newest value's WIS is " + text(newest.reportedWis()) + " as reported, and "
                        + text(newest.wis()) + " as nowcast");
        return Stream.concat(columns.lines().stream(), nowcast).collect(Collectors.joining("\n"));
    }

    private static String levellingDown(List<EvaluationResult> results) {
        return results.stream()
                .flatMap(result -> result
                        .against(results.get(0))
                        .filter(TradeOff::levelsDown)
                        .map(tradeOff ->
                                "\nagainst " + results.get(0).model() + ", " + result.model() + " " + tradeOff.words())
                        .stream())
                .collect(Collectors.joining());
    }

    private void add(String label, Function<Report, String> cell) {
        columns.add(Stream.concat(Stream.of(label), reports.stream().map(cell)).toArray());
    }

    private static String text(Optional<GroupFigures> figures) {
        return figures.map(group -> text(group.loss()) + " (" + text(group.aer().value()) + ")")
                .orElse("-");
    }

    private static String text(Figure figure) {
        return figure.isPresent() ? text(figure.orNaN()) : "-";
    }

    private static String text(double number) {
        return BigDecimal.valueOf(number).round(DIGITS).toPlainString();
    }
}

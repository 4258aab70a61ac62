package faircast.backtest.ranking;

import faircast.fairness.report.Figure;
import faircast.tables.cells.CellText;
import faircast.tables.output.Columns;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A ranking as a plain table, a row for each model. */
public final class Leaderboard {
    private static final MathContext DIGITS = new MathContext(3);

    private Leaderboard() {}

    public static String of(Ranking ranking) {
        Columns columns = new Columns(
                "rank",
                "model",
                "rel WIS",
                "rel log",
                "forecasts",
                "WIS",
                "disp",
                "over",
                "under",
                "50%",
                "95%",
                "worst group: rel (WIS)");
        Ranking.Basis basis = ranking.basis();
        for (Standing one : ranking.standings()) {
            columns.add(
                    one.rank().map(String::valueOf).orElse("-"),
                    one.model() + (basis.baseline().filter(one.model()::equals).isPresent() ? " (baseline)" : ""),
                    ratio(one.relativeWis()),
                    ratio(one.relativeLogWis()),
                    one.forecasts() + (one.few() ? " few" : ""),
                    amount(one.wis()),
                    amount(one.dispersion()),
                    amount(one.overprediction()),
                    amount(one.underprediction()),
                    percent(one.coverage50()),
                    percent(one.coverage95()),
                    one.worstGroup()
                            .map(group ->
                                    group.name() + ": " + ratio(group.relativeWis()) + " (" + amount(group.wis()) + ")")
                            .orElse("-"));
        }
        List<String> lines = new ArrayList<>(List.of(heading(basis)));
        lines.addAll(columns.lines());
        lines.addAll(legend(ranking));
        return String.join("\n", lines);
    }

    private static String heading(Ranking.Basis basis) {
        return basis.target().map(target -> target + ": ").orElse("") + "WIS relative to "
                + basis.baseline().orElse("the geometric mean of all models (--baseline names one)")
                + ", pair by pair; lower is better";
    }

    private static List<String> legend(Ranking ranking) {
        Ranking.Basis basis = ranking.basis();
        List<String> lines = new ArrayList<>();
        lines.add("rel log: on log(x + 1); disp + over + under = WIS; 50%, 95%: outcomes within those intervals"
                + (basis.groupBasis() == Ranking.GroupBasis.SIZE ? "; groups: thirds of the series by size" : ""));
        if (!basis.sameForecasts()) {
            lines.add("the models' forecasts differ, so only the relative figures compare"
                    + (ranking.standings().stream().anyMatch(Standing::few)
                            ? "; few: under half of the " + CellText.counted(basis.forecasts(), "forecast")
                            : ""));
        }
        ranking.standings().stream()
                .filter(one -> one.rank().isEmpty())
                .forEach(one -> lines.add(
                        one.model() + " has no rank: " + one.relativeWis().reason()));
        return lines;
    }

    private static String ratio(Figure figure) {
        return figure.isPresent() ? String.format(Locale.ROOT, "%.3f", figure.orNaN()) : "-";
    }

    private static String percent(Figure figure) {
        return figure.isPresent() ? Math.round(100 * figure.orNaN()) + "%" : "-";
    }

    private static String amount(Figure figure) {
        if (!figure.isPresent()) {
            return "-";
        }
        return figure.orNaN() >= 100
                ? String.format(Locale.ROOT, "%.0f", figure.orNaN())
                : BigDecimal.valueOf(figure.orNaN()).round(DIGITS).toPlainString();
    }
}

package faircast.backtest.ranking;

import faircast.backtest.ranking.Standing.InGroup;
import faircast.fairness.report.Figure;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Turns a tournament's sums into each model's {@link Standing}. */
final class Standings {
    private static final double FEW_BELOW = 0.5;

    private final List<String> models;
    private final OptionalInt anchor;
    private final List<Ranking.Group> groups;
    private final ScoreSums whole;
    private final List<ScoreSums> byGroup;
    private final List<Figure> relative;
    private final List<Figure> relativeLog;
    private final List<List<Figure>> relativeByGroup;

    Standings(
            List<String> models,
            Optional<String> baseline,
            List<Ranking.Group> groups,
            ScoreSums whole,
            List<ScoreSums> byGroup) {
        this.anchor = baseline.stream().mapToInt(models::indexOf).findFirst();
        this.models = models;
        this.groups = groups;
        this.whole = whole;
        this.byGroup = byGroup;
        this.relative = whole.natural().relativeTo(anchor);
        this.relativeLog = whole.log().relativeTo(anchor);
        this.relativeByGroup =
                byGroup.stream().map(sums -> sums.natural().relativeTo(anchor)).toList();
    }

    /** Takes the number of forecasts that any model made. */
    List<Standing> inOrder(long forecasts) {
        return IntStream.range(0, models.size())
                .mapToObj(model -> standing(model, forecasts))
                .sorted(Comparator.comparingInt((Standing one) -> one.rank().orElse(Integer.MAX_VALUE))
                        .thenComparing(Standing::model))
                .toList();
    }

    private Standing standing(int model, long forecasts) {
        OwnScores own = whole.own().get(model);
        double share = (double) own.count() / forecasts;
        List<InGroup> all = IntStream.range(0, groups.size())
                .mapToObj(group -> inGroup(model, group))
                .toList();
        List<InGroup> worstFirst = IntStream.range(0, groups.size())
                .filter(group -> groups.get(group).judged())
                .mapToObj(all::get)
                .filter(group -> group.relativeWis().isPresent())
                .sorted(Comparator.comparingDouble(group -> -group.relativeWis().orNaN()))
                .toList();
        Figure gap = anchor.equals(OptionalInt.of(model))
                ? Figure.absent("the baseline is 1 in every group")
                : gapOf(worstFirst);
        return new Standing(
                models.get(model),
                rankOf(model),
                relative.get(model),
                relativeLog.get(model),
                own.count(),
                share,
                share < FEW_BELOW,
                own.wis(),
                own.logWis(),
                own.dispersion(),
                own.overprediction(),
                own.underprediction(),
                own.coverage50(),
                own.coverage95(),
                worstFirst.stream().findFirst().filter(unused -> gap.orNaN() > 1),
                gap,
                all);
    }

    private static Figure gapOf(List<InGroup> worstFirst) {
        if (worstFirst.size() < 2) {
            return Figure.absent("it is compared in fewer than two groups that are large enough to judge");
        }
        return Figure.of(
                worstFirst.get(0).relativeWis().orNaN()
                        / worstFirst.get(worstFirst.size() - 1).relativeWis().orNaN(),
                "a group's WIS is 0");
    }

    private InGroup inGroup(int model, int group) {
        OwnScores own = byGroup.get(group).own().get(model);
        return new InGroup(
                groups.get(group).name(),
                own.count(),
                relativeByGroup.get(group).get(model),
                own.wis(),
                own.coverage95());
    }

    private Optional<Integer> rankOf(int model) {
        return Optional.ofNullable(relative.get(model).value())
                .map(own -> 1
                        + (int) relative.stream()
                                .filter(other -> other.orNaN() < own)
                                .count());
    }
}

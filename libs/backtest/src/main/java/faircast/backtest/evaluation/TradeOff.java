package faircast.backtest.evaluation;

import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Grouping.Basis;
import faircast.fairness.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * How one model's parity compares with a baseline's, over the groups that are large enough to judge.
 *
 * @param narrowed the groups whose {@code |1 - AER|} is smaller
 * @param worse the groups whose own loss is larger
 * @param levelsDown whether a gap narrowed because one of its two sides is served worse
 */
public record TradeOff(List<String> narrowed, List<String> worse, boolean levelsDown, String words) {
    /** Smaller changes, in a ratio or as a share of a loss, are ignored. */
    private static final double MIN_CHANGE = 0.02;

    /** Absent for learned groups, which need not be the same in both reports. */
    public static Optional<TradeOff> between(Report baseline, Report other) {
        if (baseline.grouping().basis() == Basis.LEARNED) {
            return Optional.empty();
        }
        List<String> narrowed = where(
                baseline,
                other,
                (before, after) -> after.distance().value().orNaN()
                        < before.distance().value().orNaN() - MIN_CHANGE);
        List<String> worse = where(
                baseline,
                other,
                (before, after) ->
                        after.loss().orNaN() > (1 + MIN_CHANGE) * before.loss().orNaN());
        List<String> levelledDown = worse.stream()
                .filter(name -> narrowed.stream().anyMatch(gap -> name.equals(betterServed(gap, baseline))))
                .toList();
        return Optional.of(
                new TradeOff(narrowed, worse, !levelledDown.isEmpty(), words(narrowed, worse, levelledDown)));
    }

    /** Which side of a group's gap had the lower loss. */
    private static String betterServed(String group, Report report) {
        boolean below = report.group(group).orElseThrow().aer().value().orNaN() < 1;
        return below ? group : report.grouping().reference().orElseThrow();
    }

    private static List<String> where(Report baseline, Report other, BiPredicate<GroupFigures, GroupFigures> test) {
        return baseline.groups().stream()
                .filter(GroupFigures::judged)
                .filter(before -> other.group(before.name())
                        .filter(after -> test.test(before, after))
                        .isPresent())
                .map(GroupFigures::name)
                .toList();
    }

    private static String words(List<String> narrowed, List<String> worse, List<String> levelledDown) {
        if (!levelledDown.isEmpty()) {
            return "narrows a gap by serving " + String.join(", ", levelledDown) + " worse";
        }
        return (narrowed.isEmpty() ? "narrows no gap" : "narrows the gap of " + String.join(", ", narrowed))
                + "; serves "
                + (worse.isEmpty() ? "no group" : String.join(", ", worse))
                + " worse";
    }
}

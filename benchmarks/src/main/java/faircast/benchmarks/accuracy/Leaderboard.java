package faircast.benchmarks.accuracy;

import faircast.benchmarks.accuracy.HubScore.Target;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Compares a hub's models. They skip different forecasts, so each pair is compared on those that both made.
 *
 * <pre>
 * ratio(a, b) = sum of a's scores / sum of b's
 * skill(a)    = the geometric mean of ratio(a, b) on the log scale, over the regular teams b
 * </pre>
 *
 * @param targets those that are compared
 * @param regulars the scores of each team that is ranked
 */
record Leaderboard(List<Target> targets, Map<String, Map<Target, HubScore>> regulars) {
    private static final double MIN_SHARE_MADE = 0.75;

    /** Whether a team is ranked. That goes by the whole season, so it does not change with the rounds that are run. */
    static boolean isRegular(Set<Target> made, Set<Target> season) {
        return season.stream().filter(made::contains).count() >= MIN_SHARE_MADE * season.size();
    }

    /** NaN if the two share no forecast. */
    double ratio(Map<Target, HubScore> model, Map<Target, HubScore> other, ToDoubleFunction<HubScore> scale) {
        double own = 0;
        double others = 0;
        for (Target target : targets) {
            HubScore one = model.get(target);
            HubScore two = other.get(target);
            if (one != null && two != null) {
                own += scale.applyAsDouble(one);
                others += scale.applyAsDouble(two);
            }
        }
        return own / others;
    }

    /** Where a model that is not among the teams would stand, from 1. */
    int rankOf(Map<Target, HubScore> model) {
        double skill = logSkill(model);
        return 1
                + (int) regulars.values().stream()
                        .filter(team -> logSkill(team) < skill)
                        .count();
    }

    Map.Entry<String, Map<Target, HubScore>> best() {
        return regulars.entrySet().stream()
                .min(Comparator.comparingDouble(team -> logSkill(team.getValue())))
                .orElseThrow();
    }

    /** A team that missed every round that was run comes last, and does not count toward the others' skill. */
    private double logSkill(Map<Target, HubScore> model) {
        return regulars.values().stream()
                .mapToDouble(team -> Math.log(ratio(model, team, HubScore::logWis)))
                .filter(log -> !Double.isNaN(log))
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }
}

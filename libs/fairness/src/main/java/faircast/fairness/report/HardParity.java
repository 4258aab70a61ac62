package faircast.fairness.report;

import faircast.fairness.statistics.Anova;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Whether the groups' mean losses differ: one-way ANOVA, then Tukey-Kramer for each pair. With thousands of series
 * nearly any difference is significant, so no alert rests on these.
 */
public record HardParity(Figure f, Figure p, List<Pair> pairs) {
    /** Two groups, the first one's loss minus the second's, and the p-value of that, adjusted for all pairs. */
    public record Pair(String first, String second, double difference, Figure p) {}

    /** From each group's losses by series, largest group first. */
    static HardParity of(Map<String, double[]> losses, int maxPaired) {
        List<String> names = List.copyOf(losses.keySet());
        if (names.size() < 2) {
            Figure none = Figure.absent("it takes two groups of two or more series");
            return new HardParity(none, none, List.of());
        }
        Anova anova = new Anova(List.copyOf(losses.values()));
        String undefined = "losses do not vary within any group";
        List<Pair> pairs = new ArrayList<>();
        int paired = Math.min(maxPaired, names.size());
        for (int i = 0; i < paired; i++) {
            for (int j = i + 1; j < paired; j++) {
                pairs.add(new Pair(
                        names.get(i), names.get(j), anova.difference(i, j), Figure.of(anova.tukeyP(i, j), undefined)));
            }
        }
        return new HardParity(Figure.of(anova.f(), undefined), Figure.of(anova.p(), undefined), List.copyOf(pairs));
    }
}

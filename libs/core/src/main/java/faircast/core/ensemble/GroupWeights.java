package faircast.core.ensemble;

import faircast.core.groups.GroupIndex;
import faircast.core.groups.SteadySignal;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Raises a member's weight on the series of a group that it steadily suits better, for one band of horizons.
 *
 * <pre>
 * log factor += rate * steadiness * the group's regret / root mean square of its regrets
 * </pre>
 *
 * <p>The {@link GlobalWeights} follow the majority, and one series' own losses are too few to overrule them unless the
 * difference is large. While any member would serve a group better than the ensemble does, the group's regret for it is
 * positive, and its factor grows. A series in several groups gets each one's factor.
 */
final class GroupWeights {
    private static final double RATE = 0.5;

    /** Enough to lead with a member that has the least global weight. */
    private static final double MAX_LOG_FACTOR = 8;

    private final double delay;
    private final SortedMap<String, Factor[]> byKey = new TreeMap<>();
    private GroupIndex index = GroupIndex.EMPTY;
    private List<Factor[]> byGroup = List.of();
    private int members;

    /** One member's factor in one group. */
    private static final class Factor {
        private final SteadySignal regrets = new SteadySignal();
        private double log;
    }

    GroupWeights(double delay, int members) {
        this.delay = delay;
        this.members = members;
    }

    /** Call it before use, and whenever series or groups change. A group that has gone is forgotten. */
    void group(GroupIndex next) {
        index = next;
        List<String> keys = next.groups().stream().map(GroupIndex.Group::key).toList();
        byKey.keySet().retainAll(Set.copyOf(keys));
        byGroup = keys.stream().map(this::factorsOf).toList();
    }

    private Factor[] factorsOf(String key) {
        return byKey.computeIfAbsent(
                key, unused -> Stream.generate(Factor::new).limit(members).toArray(Factor[]::new));
    }

    /** For new members, given each one's place among the old, or -1. */
    void rearrange(int[] from) {
        members = from.length;
        byKey.replaceAll((key, factors) -> IntStream.of(from)
                .mapToObj(old -> old < 0 ? new Factor() : factors[old])
                .toArray(Factor[]::new));
        byGroup = index.groups().stream().map(group -> factorsOf(group.key())).toList();
    }

    /** Multiplies a member's weights, by series, by its factors. */
    void raise(int member, double[] weights) {
        double[] factors = new double[byGroup.size()];
        boolean isRaised = false;
        for (int group = 0; group < factors.length; group++) {
            double log = byGroup.get(group)[member].log;
            factors[group] = log > 0 ? StrictMath.exp(log) : 1;
            isRaised |= log > 0;
        }
        if (isRaised) {
            index.multiplyBySeries(factors, weights);
        }
    }

    /** Takes in a member's regrets at one step, by series. */
    void learn(int member, double[] regrets) {
        double[] sums = index.sumsByGroup(regrets);
        for (int group = 0; group < sums.length; group++) {
            if (sums[group] != 0) {
                learn(byGroup.get(group)[member], sums[group]);
            }
        }
    }

    private void learn(Factor factor, double regret) {
        double steadiness = factor.regrets.add(regret, delay);
        if (steadiness > 0) {
            // A regret that a series' groups share would else move its weights once for each grouping.
            double rate = RATE / delay / index.byGrouping().size();
            double move = rate * steadiness * regret / factor.regrets.rootMeanSquare();
            factor.log = Math.max(0, Math.min(MAX_LOG_FACTOR, factor.log + move));
        }
    }

    void save(StateWriter out) {
        out.writeTexts(List.copyOf(byKey.keySet()));
        byKey.values().stream().flatMap(Arrays::stream).forEach(factor -> {
            factor.regrets.save(out);
            out.writeDouble(factor.log);
        });
    }

    void restore(StateReader in) {
        in.readTexts().stream().map(this::factorsOf).flatMap(Arrays::stream).forEachOrdered(factor -> {
            factor.regrets.restore(in);
            factor.log = in.readDouble();
        });
    }
}

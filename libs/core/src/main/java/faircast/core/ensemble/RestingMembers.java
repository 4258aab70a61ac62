package faircast.core.ensemble;

import faircast.core.groups.GroupIndex;
import faircast.core.history.History;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.pending.PendingByStep;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Lets the members rest that add nothing to a shard's forecasts. They go on learning, but forecast only at the trials,
 * which come every few origins and show what each member takes off the loss. One that would help is woken.
 *
 * <p>A round of trials is over 500 steps long, so nothing rests in a short history, where it would save little.
 */
final class RestingMembers {
    /** Of the layout that {@link #save} writes. */
    static final int VERSION = 1;

    /** A prime, so that trials come to every hour of the day and every day of the week. */
    private static final int STEPS_PER_TRIAL = 23;

    private static final int TRIALS_PER_ROUND = 24;

    /** A member rests if it takes less than this share off the shard's loss, and wakes if it would take more. */
    private static final double MIN_GAIN = 0.005;

    /** One trial's forecasts err together, so a sum's error is a few times what independent ones would give. */
    private static final double STANDARD_ERRORS = 2;

    /** Two members may each add nothing only because the other is there, so a round puts little weight to rest. */
    private static final double MAX_WEIGHT_AT_ONCE = 0.1;

    private final SortedSet<String> resting = new TreeSet<>();
    private final SortedMap<String, Contribution> contributions = new TreeMap<>();
    private PendingByStep<MemberTrial> pending = new PendingByStep<>();
    private GroupIndex groups = GroupIndex.EMPTY;
    private int trials;

    void group(GroupIndex next) {
        groups = next;
    }

    /** Those that rest among the members which may. What was found of any other set of members does not hold. */
    Set<String> among(Set<String> candidates) {
        return contributions.keySet().equals(candidates) ? resting : Set.of();
    }

    /** Wakes all and starts again, if these are not the members that it has been trying. */
    void follow(Set<String> candidates) {
        if (!contributions.keySet().equals(candidates)) {
            resting.clear();
            contributions.clear();
            candidates.forEach(name -> contributions.put(name, new Contribution()));
            startRound();
        }
    }

    private void startRound() {
        contributions.replaceAll((name, unused) -> new Contribution());
        pending = new PendingByStep<>();
        trials = 0;
    }

    boolean isTrialAt(long origin) {
        return !contributions.isEmpty() && Math.floorMod(origin, STEPS_PER_TRIAL) == 0;
    }

    /** Keeps what each member would change, given the forecasts of all of them, and their weights among all. */
    void startTrial(History history, SeriesWeights weights, Map<String, Quantiles> forecasts) {
        for (String member : weights.members()) {
            List<String> others = weights.members().stream()
                    .filter(name -> !name.equals(member) && !resting.contains(name))
                    .toList();
            if (contributions.containsKey(member) && !others.isEmpty()) {
                weights.bands()
                        .horizons()
                        .forEach(horizon -> pending.add(
                                history.origin() + horizon, weights.trialOf(member, others, forecasts, horizon)));
            }
        }
    }

    /** Scores the trials that waited for the history's newest step. */
    void learn(History history) {
        double[] outcomes = history.values(history.origin());
        pending.take(history.origin())
                .forEach(trial -> trial.score(history.panel().levels(), outcomes, contribution(trial.member())));
    }

    /**
     * Call it before each trial. A sudden need wakes a member at once, and all else is decided when a round ends.
     */
    void decide(SeriesWeights weights) {
        boolean isRoundOver = trials >= TRIALS_PER_ROUND;
        double roundsDone = Math.max(1.0, trials) / TRIALS_PER_ROUND;
        boolean hasWoken = resting.removeIf(name -> gainOf(name, -STANDARD_ERRORS) > MIN_GAIN / roundsDone
                || (isRoundOver && contribution(name).isNeededBySome(groups)));
        if (isRoundOver && !hasWoken) {
            restTheLeastUseful(weights);
        }
        if (isRoundOver || hasWoken) {
            startRound();
        }
        trials++;
    }

    private void restTheLeastUseful(SeriesWeights weights) {
        List<String> idle = contributions.keySet().stream()
                .filter(name -> !resting.contains(name) && gainOf(name, STANDARD_ERRORS) < MIN_GAIN)
                .filter(name -> !contribution(name).isNeededBySome(groups))
                .sorted(Comparator.comparingDouble(name -> gainOf(name, 0)))
                .toList();
        double weight = 0;
        for (String name : idle) {
            weight += weights.largestMeanOf(name);
            if (weight <= MAX_WEIGHT_AT_ONCE || name.equals(idle.get(0))) {
                resting.add(name);
            }
        }
    }

    /** The share of the shard's loss, plus so many standard errors. */
    private double gainOf(String name, double standardErrors) {
        Contribution.Gain gain = contribution(name).overShard();
        return gain.share() + standardErrors * gain.standardError();
    }

    private Contribution contribution(String name) {
        return Objects.requireNonNull(contributions.get(name));
    }

    void forget(int series, Levels levels) {
        contributions.values().forEach(contribution -> contribution.forget(series));
        pending.forEach(trial -> trial.forget(series, levels));
    }

    void save(StateWriter out) {
        out.writeTexts(List.copyOf(resting));
        out.writeTexts(List.copyOf(contributions.keySet()));
        contributions.values().forEach(contribution -> contribution.save(out));
        pending.save(out, MemberTrial::save);
        out.writeInt(trials);
    }

    void restore(StateReader in) {
        resting.addAll(in.readTexts());
        in.readTexts().forEach(name -> contributions.put(name, new Contribution()));
        contributions.values().forEach(contribution -> contribution.restore(in));
        pending.restore(in, MemberTrial::restore);
        trials = in.readInt();
    }
}

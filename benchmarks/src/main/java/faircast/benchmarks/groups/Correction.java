package faircast.benchmarks.groups;

import faircast.benchmarks.groups.TwoGroups.Behaviour;
import faircast.benchmarks.groups.TwoGroups.Losses;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** How much of a simulated minority's excess loss the correction of groups removes. */
public final class Correction {
    private static final List<String> ONE = List.of("last-value");
    private static final List<String> TWO = List.of("last-value", "seasonal");
    private static final List<String> SIX = List.of("last-value", "seasonal", "holt", "growth", "ets", "theta");
    private static final Behaviour WALK = new Behaviour(1, 0, 0, 0);
    private static final int SEEDS = 3;

    /** @param fairLoss what the minority's loss would be with no excess */
    record Result(double fairLoss, Losses plain, Losses corrected) {
        double excess() {
            return plain.minority() / fairLoss - 1;
        }

        double shareRemoved() {
            return (plain.minority() - corrected.minority()) / (plain.minority() - fairLoss);
        }

        double majorityChange() {
            return corrected.majority() / plain.majority() - 1;
        }
    }

    private Correction() {}

    public static void main(String[] args) {
        System.out.println("| The minority | Members | Its excess loss | Removed, by seed | The majority's loss |");
        System.out.println("|---|---|---|---|---|");
        print("drifts up by 0.3 deviations a step", ONE, seed -> underForecast(0.3, ONE, seed));
        print("drifts up by 1", ONE, seed -> underForecast(1, ONE, seed));
        for (List<String> members : List.of(TWO, SIX)) {
            print(
                    "has no weekly pattern, and the majority a strong one",
                    members,
                    seed -> otherMember(3, members, seed));
            print("has none, and the majority a weak one", members, seed -> otherMember(1, members, seed));
            print("drifts up by 0.3 deviations a step", members, seed -> underForecast(0.3, members, seed));
            print("drifts up by 1", members, seed -> underForecast(1, members, seed));
        }
    }

    /** The excess is over the loss of the member that suits the minority best. */
    static Result otherMember(double pattern, List<String> members, long seed) {
        TwoGroups panel = new TwoGroups(new Behaviour(0.1, 0, pattern, 1), WALK, seed);
        double best = members.stream()
                .mapToDouble(member -> panel.lossesWith("model=" + member).minority())
                .min()
                .orElseThrow();
        return compare(panel, members, best);
    }

    /** The excess is over the loss that the same series would have had without their drift. */
    static Result underForecast(double drift, List<String> members, long seed) {
        double undrifting = new TwoGroups(WALK, WALK, seed)
                .lossesWith("auto.members=" + members, "correct-groups=false")
                .minority();
        return compare(new TwoGroups(WALK, new Behaviour(1, drift, 0, 0), seed), members, undrifting);
    }

    private static Result compare(TwoGroups panel, List<String> members, double fairLoss) {
        return new Result(
                fairLoss,
                panel.lossesWith("auto.members=" + members, "correct-groups=false"),
                panel.lossesWith("auto.members=" + members));
    }

    private static void print(String minority, List<String> members, LongFunction<Result> trial) {
        List<Result> results = LongStream.range(0, SEEDS).mapToObj(trial).toList();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f%% | %s | %+.1f%% |%n",
                minority,
                members.size(),
                100 * results.stream().mapToDouble(Result::excess).average().orElseThrow(),
                String.join(
                        ", ",
                        results.stream()
                                .map(result -> Math.round(100 * result.shareRemoved()) + "%")
                                .toList()),
                100
                        * results.stream()
                                .mapToDouble(Result::majorityChange)
                                .average()
                                .orElseThrow());
    }
}

package faircast.core.training;

import faircast.core.training.Decision.Losses;
import faircast.core.training.Decision.Trial;
import faircast.core.training.Decision.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Decides whether a candidate may replace the incumbent. */
final class PromotionGate {
    /** Below this many series, a group's mean is too noisy to stop a model that serves everyone else. */
    private static final int MIN_JUDGED_SERIES = 10;
    /** A loss this many times the incumbent's means that the training has gone wrong, not merely that it is weak. */
    private static final double DIVERGED_RATIO = 10;

    /** A verdict, and the sentence that explains it. */
    record Ruling(Verdict verdict, String reason) {
        boolean passed() {
            return verdict == Verdict.PASSED;
        }
    }

    private PromotionGate() {}

    /** The whole panel's losses are in its own units; a group's are per 1,000 people where there is a population. */
    static Trial figures(HoldoutComparison comparison, String incumbent, long firstStep, long lastStep) {
        List<Losses> groups = comparison.entries().stream()
                .filter(entry -> !entry.group().isEmpty() && entry.thousands() > 0)
                .collect(Collectors.groupingBy(HoldoutComparison.Entry::group, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> losses(group.getKey(), group.getValue(), HoldoutComparison.Entry::thousands))
                .toList();
        return new Trial(incumbent, firstStep, lastStep, losses("", comparison.entries(), entry -> 1), groups);
    }

    private static Losses losses(
            String group, List<HoldoutComparison.Entry> entries, ToDoubleFunction<HoldoutComparison.Entry> per) {
        return new Losses(
                group,
                entries.size(),
                mean(entries, entry -> entry.candidate() / per.applyAsDouble(entry)),
                mean(entries, entry -> entry.incumbent() / per.applyAsDouble(entry)),
                group.isEmpty() || entries.size() >= MIN_JUDGED_SERIES);
    }

    private static double mean(List<HoldoutComparison.Entry> entries, ToDoubleFunction<HoldoutComparison.Entry> loss) {
        return entries.stream().mapToDouble(loss).average().orElse(0);
    }

    static Optional<Ruling> divergence(HoldoutComparison comparison) {
        Losses overall = losses("", comparison.entries(), entry -> 1);
        if (comparison.candidateMostlyFailed()) {
            return Optional.of(new Ruling(Verdict.DIVERGED, "its forecasts are not finite numbers"));
        }
        // Where the incumbent made no error at all, any ratio is possible and none means anything.
        if (overall.rival() > 0 && overall.candidate() > DIVERGED_RATIO * overall.rival()) {
            return Optional.of(new Ruling(Verdict.DIVERGED, "its loss is " + compared(overall, "the incumbent")));
        }
        return Optional.empty();
    }

    /**
     * Rules on a candidate that has not diverged. It is refused only for an excess that is more than chance.
     *
     * @param slack how much more loss than the incumbent's it may have over the whole panel, as a share
     * @param tolerance the same for each group
     */
    static Ruling judge(HoldoutComparison comparison, Trial trial, double slack, double tolerance) {
        Losses overall = trial.overall();
        if (overall.series() == 0) {
            return new Ruling(Verdict.SKIPPED, "the recent steps have no outcomes to judge it on");
        }
        String summary = "its loss on recent steps is " + compared(overall, trial.rival());
        if (overall.candidate() > (1 + slack) * overall.rival() && comparison.isClearlyAbove(1 + slack, "")) {
            return new Ruling(Verdict.WORSE, summary);
        }
        return trial.groups().stream()
                .filter(group -> group.judged() && group.candidate() > (1 + tolerance) * group.rival())
                .filter(group -> comparison.isClearlyAbove(1 + tolerance, group.group()))
                .findFirst()
                .map(group -> new Ruling(
                        Verdict.VETOED,
                        "for group " + group.group() + " its loss is " + compared(group, trial.rival())))
                .orElse(new Ruling(
                        Verdict.PASSED,
                        summary + (overall.candidate() > overall.rival() ? ", which is near enough" : "")));
    }

    private static String compared(Losses losses, String incumbent) {
        return String.format(Locale.ROOT, "%.4g against %.4g for %s", losses.candidate(), losses.rival(), incumbent);
    }
}

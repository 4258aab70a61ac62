package faircast.core.training;

import faircast.core.time.Grid;
import java.util.List;
import java.util.Optional;

/**
 * What became of one round of training.
 *
 * @param step the newest step that the round saw
 * @param version the number that the candidate has, or would have had
 * @param trigger why the round was run
 * @param reason one sentence for the user
 * @param trial the figures that the gate judged by; absent if it had nothing to judge
 */
public record Decision(
        long step, String model, int version, Trigger trigger, Verdict verdict, String reason, Optional<Trial> trial) {
    /** The decision in one line. */
    public String describe(Grid grid) {
        String outcome = switch (verdict) {
            case PASSED -> "version " + version + " passed";
            case WORSE -> "is not good enough to serve";
            case VETOED -> "is vetoed";
            case DIVERGED -> "diverged";
            case SKIPPED -> "is not fitted";
        };
        return "after " + grid.format(step) + ", " + model + " " + outcome + ": " + reason;
    }

    /** Why a round was run. */
    public enum Trigger {
        FIRST,
        SCHEDULE,
        DRIFT,
        REQUEST
    }

    /** Only a candidate that has {@code PASSED} is published. */
    public enum Verdict {
        PASSED,
        WORSE,
        VETOED,
        DIVERGED,
        SKIPPED
    }

    /**
     * The candidate against the incumbent, on the newest steps.
     *
     * @param rival the incumbent, which it would replace: a trained model's name and version, or {@code last-value}
     */
    public record Trial(String rival, long firstStep, long lastStep, Losses overall, List<Losses> groups) {}

    /**
     * Mean pinball losses over some series; for a group, per 1,000 people where the panel has a population.
     *
     * @param group empty for the whole panel
     * @param rival the incumbent's loss
     * @param judged whether there were series enough for the group to veto
     */
    public record Losses(String group, int series, double candidate, double rival, boolean judged) {}
}

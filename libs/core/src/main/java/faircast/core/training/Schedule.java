package faircast.core.training;

import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.time.StepSize;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import java.time.Duration;
import java.util.Optional;

/**
 * When one of a panel's trained models is next fitted. It counts steps, never time, so the trainer and a backtest agree.
 *
 * <p>The first fit comes as soon as there is history to fit on, its own or borrowed. Others follow every {@code training.every} steps;
 * sooner while the history is young, each time that it has doubled; and sooner when the error has drifted.
 */
public final class Schedule {
    private static final int MIN_STEPS = 16;
    private static final int MIN_STEPS_IF_BORROWING = 3;

    private final Optional<Integer> every;
    private final int firstAt;
    private final DriftDetector drift;
    private long lastRound = Long.MIN_VALUE;
    private boolean hasModel;

    /** For a model that borrows no history. */
    public Schedule(Panel panel) {
        this(panel, false);
    }

    public Schedule(Panel panel, ModelType.Trained type) {
        this(panel, borrows(type, panel));
    }

    private Schedule(Panel panel, boolean borrows) {
        this.every = panel.training().every();
        int wanted = panel.isAuto() ? Math.max(minSteps(panel), 2 * panel.horizon()) : panel.horizon() + 4;
        this.firstAt = Math.min(borrows ? MIN_STEPS_IF_BORROWING : wanted, panel.history());
        this.drift = new DriftDetector(Math.max(DriftDetector.MIN_WINDOW, every.orElse(0) / 7));
    }

    static boolean borrows(ModelType.Trained type, Panel panel) {
        return panel.borrowsHistory() && type.inputs().contains(ModelType.Input.RELATED);
    }

    /** Hourly data follow the week, and a model that has not seen two of them would be wrong every weekend. */
    private static int minSteps(Panel panel) {
        StepSize step = panel.grid().size();
        return step.unit() == StepSize.Unit.HOUR ? step.stepsIn(Duration.ofDays(18)) : MIN_STEPS;
    }

    /** Takes in the sums, over one shard's scores at a closed step, of the median's error and the last value's. */
    public void observe(long step, double absoluteError, double lastValueAbsoluteError) {
        drift.observe(step, absoluteError, lastValueAbsoluteError);
    }

    /** Why a round should be run now, if one should. */
    public Optional<Trigger> due(long newestStep, int keptSteps) {
        if (keptSteps < firstAt || (hasModel && every.isEmpty())) {
            return Optional.empty();
        }
        if (lastRound == Long.MIN_VALUE) {
            return Optional.of(Trigger.FIRST);
        }
        long since = newestStep - lastRound;
        int young = Math.max(1, keptSteps / (hasModel ? 2 : 4));
        if (since >= Math.min(young, every.orElse(young))) {
            return Optional.of(hasModel ? Trigger.SCHEDULE : Trigger.FIRST);
        }
        return hasModel && drift.hasRisen() ? Optional.of(Trigger.DRIFT) : Optional.empty();
    }

    /** Records a round. After a restart, give it the past decisions in order. */
    public void decided(Decision decision) {
        lastRound = Math.max(lastRound, decision.step());
        hasModel |= decision.verdict() == Verdict.PASSED;
        drift.restart();
    }
}

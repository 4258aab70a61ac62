package faircast.backtest.replay;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.training.Coach;
import faircast.core.training.Decision;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Round;
import faircast.fairness.scores.StepScores;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A backtest's rounds of training.
 *
 * <p>To save time, training starts only shortly before the first wanted origin: early enough for the ensemble's weights
 * and the calibration to learn how far to trust each model. From there on the schedule is the trainer's.
 */
final class ScheduledRounds implements Rounds {
    private static final int SHORT_LEAD = 8;
    private static final int LONG_LEAD = 288;

    private final Panel panel;
    private final List<MemberTraining> members;
    private final List<History> related;
    private final Origins origins;
    private final Progress progress;
    private final long firstServed;
    private final List<Decision> decisions = new ArrayList<>();

    ScheduledRounds(Dataset data, Origins origins, Models models, Progress progress) {
        this.panel = data.panel();
        this.members = models.allTrainedFor(panel).stream()
                .map(type -> new MemberTraining(panel, type, new Coach(models)))
                .toList();
        this.related = data.relatedHistories();
        this.origins = origins;
        this.progress = progress;
        int before = data.between(Long.MIN_VALUE, origins.first() - 1).frames().size();
        int lead = panel.training()
                .every()
                .map(every -> Math.min(before / 4, Math.max(SHORT_LEAD, Math.min(LONG_LEAD, every))))
                .orElse(0);
        this.firstServed = members.isEmpty()
                ? Long.MAX_VALUE
                : data.frames().get(before - lead).step();
    }

    /** Whether rounds may be run before this step, so that the scores leading up to it matter. */
    private boolean areOn(long step) {
        return step >= firstServed && step <= origins.last();
    }

    @Override
    public void observe(long step, Supplier<StepScores> scores) {
        if (areOn(step)) {
            StepScores own = scores.get();
            members.forEach(member -> member.observe(step, own));
        }
    }

    @Override
    public List<ModelFile> before(long step, List<History> shards) {
        List<ModelFile> passed = new ArrayList<>();
        for (MemberTraining member : areOn(step) ? members : List.<MemberTraining>of()) {
            trigger(member, step, shards.get(0))
                    .flatMap(trigger -> run(member, trigger, shards))
                    .ifPresent(passed::add);
            if (step == origins.first() && member.isAwaited()) {
                throw Rounds.cannotFit(
                        panel,
                        step,
                        decisions.isEmpty()
                                ? "no step comes before it"
                                : decisions.get(decisions.size() - 1).reason());
            }
        }
        return passed;
    }

    private Optional<Trigger> trigger(MemberTraining member, long step, History shard) {
        if (shard.length() == 0) {
            return Optional.empty();
        }
        boolean isLastChance = step == origins.first() && member.isAwaited();
        return isLastChance ? Optional.of(Trigger.FIRST) : member.due(shard);
    }

    private Optional<ModelFile> run(MemberTraining member, Trigger trigger, List<History> shards) {
        Round round = member.run(
                trigger,
                shards.stream().map(shard -> shard.withRelated(related)).toList(),
                progress);
        decisions.add(round.decision());
        Rounds.announce(round.decision(), panel, progress);
        return round.model();
    }

    @Override
    public List<Decision> decisions() {
        return List.copyOf(decisions);
    }

    @Override
    public List<ModelFile> serving() {
        return members.stream().flatMap(member -> member.serving().stream()).toList();
    }
}

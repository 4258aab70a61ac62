package faircast.backtest.replay;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.training.Coach;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Round;
import faircast.core.training.Schedule;
import faircast.fairness.scores.StepScores;
import java.util.List;
import java.util.Optional;

/** One trained model's rounds in a replay, on the trainer's schedule. */
final class MemberTraining {
    private final Panel panel;
    private final ModelType.Trained type;
    private final Coach coach;
    private final Schedule schedule;
    private Optional<ModelFile> serving = Optional.empty();

    MemberTraining(Panel panel, ModelType.Trained type, Coach coach) {
        this.panel = panel;
        this.type = type;
        this.coach = coach;
        this.schedule = new Schedule(panel, type);
    }

    Optional<ModelFile> serving() {
        return serving;
    }

    /** Whether the panel names this model, which has nothing to forecast with yet. */
    boolean isAwaited() {
        return serving.isEmpty() && Rounds.isNeeded(type, panel);
    }

    void observe(long step, StepScores scores) {
        schedule.observe(step, scores.absoluteError(), scores.lastValueAbsoluteError());
    }

    Optional<Trigger> due(History shard) {
        return schedule.due(shard.origin(), shard.length());
    }

    Round run(Trigger trigger, List<History> shards, Progress progress) {
        int version = serving.map(file -> file.card().version() + 1).orElse(1);
        Round round = coach.train(type, shards, serving, version, trigger, progress);
        schedule.decided(round.decision());
        serving = round.model().or(() -> serving);
        return round;
    }
}

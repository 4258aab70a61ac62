package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.fairness.scores.StepScores;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Output;
import faircast.forecaster.store.StepValues;
import faircast.kafka.audit.PublishedScores;
import faircast.kafka.audit.ScoresCodec;

/** Scores each closed step's forecasts against its outcomes, and sends the scores to the auditor. */
final class Scoring {
    private final ShardId shard;
    /** The forecasts that each recent step was scored on, for scoring it again if it is amended. */
    private final StepValues scoredForecasts;

    private final ScoresCodec codec;
    private final Output output;

    Scoring(ShardId shard, StepValues scoredForecasts, ScoresCodec codec, Output output) {
        this.shard = shard;
        this.scoredForecasts = scoredForecasts;
        this.codec = codec;
        this.output = output;
    }

    /** Scores a step that has just closed. */
    void score(Definition definition, Outcomes outcomes) {
        send(StepScores.of(definition.panel(), shard.name(), outcomes), PublishedScores.Issue.FIRST);
        scoredForecasts.put(outcomes.step(), outcomes.dueToBytes());
        scoredForecasts.removeBefore(outcomes.step() - definition.stepsAudited() + 1);
    }

    /** Scores an amended step again, if an audit window that covers it may still be open. */
    void scoreAgain(Definition definition, Engine engine, long step) {
        scoredForecasts
                .find(step)
                .ifPresent(due -> send(
                        StepScores.of(definition.panel(), shard.name(), engine.outcomes(step, due)),
                        PublishedScores.Issue.AMENDED));
    }

    private void send(StepScores scores, PublishedScores.Issue issue) {
        output.sendAll(codec.encode(shard.panel(), scores, issue));
    }
}

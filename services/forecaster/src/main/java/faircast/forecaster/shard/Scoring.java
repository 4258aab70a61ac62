package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.scores.StepScores;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Output;
import faircast.forecaster.store.StorePath;
import faircast.kafka.audit.PublishedScores;
import faircast.kafka.audit.ScoresCodec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Scores each closed step's forecasts against its outcomes, and sends the scores to the auditor. An amended step is
 * scored again. If its forecasts have to be {@linkplain ForecastReplay made again} for that, the shard waits, so that
 * the scores and their order are the same either way.
 */
final class Scoring {
    private static final int FORMAT = 1;

    private final ShardId shard;
    private final ScoredForecasts scored;
    private final ForecastReplay replay;
    private final StorePath storedAmended;
    private final ScoresCodec codec;
    private final Output output;
    /** The steps that have yet to be scored again, in order. */
    private final Deque<Long> amended = new ArrayDeque<>();

    Scoring(
            ShardId shard,
            ScoredForecasts scored,
            ForecastReplay replay,
            StorePath storedAmended,
            ScoresCodec codec,
            Output output) {
        this.shard = shard;
        this.scored = scored;
        this.replay = replay;
        this.storedAmended = storedAmended;
        this.codec = codec;
        this.output = output;
        byte[] bytes = storedAmended.find();
        if (bytes != null) {
            StateReader in = new StateReader("the steps to score again", bytes, FORMAT);
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                amended.add(in.readLong());
            }
        }
    }

    /** Scores a step that has just closed. */
    void score(Definition definition, Outcomes outcomes) {
        send(definition, outcomes, PublishedScores.Issue.FIRST);
        scored.put(outcomes.step(), outcomes.dueToBytes(), outcomes.step() - definition.stepsScoredAgain() + 1);
    }

    /** Scores amended steps again, if an audit window that covers them may still be open. */
    void scoreAgain(Definition definition, Engine engine, List<Long> steps) {
        amended.addAll(steps);
        scoreAmended(definition, engine);
        if (isWaiting()) {
            write();
        }
    }

    /** While it is, the engine must stay as it is. */
    boolean isWaiting() {
        return !amended.isEmpty();
    }

    /** Scores the steps that have waited for their forecasts, and returns whether none is left. */
    boolean catchUp(Definition definition, Engine engine) {
        int waiting = amended.size();
        scoreAmended(definition, engine);
        if (amended.size() < waiting) {
            write();
        }
        return !isWaiting();
    }

    private void scoreAmended(Definition definition, Engine engine) {
        while (isWaiting()) {
            long step = amended.getFirst();
            Optional<byte[]> forecasts = replay.poll(definition, step, amended);
            if (forecasts.isEmpty() && scored.covers(step)) {
                return;
            }
            forecasts.ifPresent(due -> send(definition, engine.outcomes(step, due), PublishedScores.Issue.AMENDED));
            amended.removeFirst();
        }
    }

    private void send(Definition definition, Outcomes outcomes, PublishedScores.Issue issue) {
        output.sendAll(codec.encode(shard.panel(), StepScores.of(definition.panel(), shard.name(), outcomes), issue));
    }

    private void write() {
        storedAmended.remove();
        if (isWaiting()) {
            StateWriter out = new StateWriter(FORMAT);
            out.writeInt(amended.size());
            amended.forEach(out::writeLong);
            storedAmended.put(out.toBytes());
        }
    }

    void close() {
        replay.close();
    }
}

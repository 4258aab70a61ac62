package faircast.trainer;

import faircast.core.history.Dataset;
import faircast.fairness.scores.StepScores;
import faircast.kafka.audit.PublishedScores;
import faircast.kafka.audit.PublishedScores.Issue;
import faircast.kafka.audit.ScoresCodec;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.panels.Panels;
import faircast.kafka.related.RelatedView;
import faircast.kafka.wire.FrameAssembly;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** Every panel's history and errors, from the frames and scores topics, and the series of its related file. */
final class TrainingData implements Follower.View {
    private final Wire wire;
    private final Panels panels;
    private final LongSupplier clock;
    private final ScoresCodec scoresCodec;
    private final Map<PanelId, PanelHistory> histories = new ConcurrentHashMap<>();
    private FrameAssembly frames;
    private RelatedView related;

    TrainingData(Wire wire, Panels panels, LongSupplier clock) {
        this.wire = wire;
        this.panels = panels;
        this.clock = clock;
        this.frames = new FrameAssembly(wire);
        this.scoresCodec = new ScoresCodec(wire);
        this.related = new RelatedView(wire);
    }

    @Override
    public void accept(Received record) {
        byte[] value = record.value();
        if (record.topic() == Topic.FRAMES) {
            frames.accept(
                    record.key(),
                    value,
                    (key, frame) -> of(key.panel()).put(key.shard(), frame, limitsOf(key.panel()), clock.getAsLong()),
                    key -> of(key.panel()).remove(key.shard(), key.step()));
        } else if (record.topic() == Topic.RELATED) {
            related.accept(record);
        } else if (value != null) {
            acceptScores(scoresCodec.decode(value));
        }
    }

    private HeldShards.Limits limitsOf(PanelId panel) {
        return panels.find(panel.name())
                .map(defined -> HeldShards.Limits.of(defined.panel()))
                .orElse(HeldShards.Limits.DEFAULT);
    }

    /** Whether a round needs frames that were not held. */
    boolean mustBeReadAgain() {
        return histories.values().stream().anyMatch(PanelHistory::lacksShard);
    }

    /** Makes it ready to be given the topics from their start. Nothing may be following them. */
    void clear() {
        histories.replaceAll((panel, history) -> history.emptied());
        frames = new FrameAssembly(wire);
        related = new RelatedView(wire);
    }

    PanelHistory of(PanelId panel) {
        return histories.computeIfAbsent(panel, unused -> new PanelHistory());
    }

    Optional<Dataset> relatedTo(PanelId panel) {
        return related.of(panel);
    }

    Set<PanelId> panels() {
        return Set.copyOf(histories.keySet());
    }

    void forget(PanelId panel) {
        histories.remove(panel);
    }

    /** Drift is judged on scores as they first came, as it is in a backtest. */
    private void acceptScores(PublishedScores published) {
        StepScores scores = published.scores();
        if (published.issue() == Issue.FIRST) {
            of(published.panel())
                    .score(
                            scores.step(),
                            new PanelHistory.Errors(scores.absoluteError(), scores.lastValueAbsoluteError()));
        }
    }
}

package faircast.trainer;

import faircast.core.InputException;
import faircast.core.model.Models;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The trainer service. It keeps nothing on disk: all that it knows comes from the topics. */
public final class Trainer implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Trainer.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
    private static final Duration AFTER_A_FAILURE = Duration.ofSeconds(5);
    private static final Duration CLOSING = Duration.ofSeconds(10);

    private final ServiceContext context;
    private final Models models;
    private final TrainingData archive;
    private final BacklogDetector backlog = new BacklogDetector();
    private final FairScheduler turns = new FairScheduler();
    private final Map<PanelId, CatchUpDelay> due = new HashMap<>();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "trainer");
    private volatile boolean ready;

    private Trainer(ServiceContext context, Models models) {
        this.context = context;
        this.models = models;
        this.archive = new TrainingData(context.cluster().wire());
    }

    public static Service start(ServiceContext context) {
        return start(context, ShippedModels.MODELS);
    }

    static Service start(ServiceContext context, Models models) {
        Trainer trainer = new Trainer(context, models);
        trainer.thread.setDaemon(true);
        trainer.thread.start();
        return trainer;
    }

    @Override
    public boolean isLive() {
        return thread.isAlive();
    }

    @Override
    public boolean isReady() {
        return ready && thread.isAlive();
    }

    @Override
    public void close() {
        stop.countDown();
        try {
            thread.join(CLOSING.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (PublishedModels published = PublishedModels.follow(context.cluster());
                Follower follower = Follower.start(context.cluster(), archive, Topic.FRAMES, Topic.SCORES)) {
            RoundRunner rounds = new RoundRunner(models, context, published, () -> stop.getCount() == 0);
            ready = true;
            Duration pause = Duration.ZERO;
            while (!stop.await(pause.toMillis(), TimeUnit.MILLISECONDS) && follower.isAlive() && published.isAlive()) {
                pause = BETWEEN_LOOKS;
                try {
                    takeTurn(published, follower, rounds);
                } catch (RuntimeException e) {
                    LOG.warn("The trainer will try again: {}", e.toString());
                    pause = AFTER_A_FAILURE;
                }
            }
        } catch (InterruptedException | RuntimeException e) {
            LOG.error("The trainer has stopped", e);
        }
    }

    private void takeTurn(PublishedModels published, Follower follower, RoundRunner rounds) {
        forgetDeleted();
        Map<PanelId, DefinedPanel> wanting = new LinkedHashMap<>();
        for (DefinedPanel defined : context.panels().all()) {
            if (isDue(defined, published.shelf(defined.id()))) {
                wanting.put(defined.id(), defined);
            }
        }
        due.keySet().retainAll(wanting.keySet());
        if (wanting.isEmpty()) {
            return;
        }
        follower.catchUp();
        turns.next(doneWaiting(wanting.keySet())).ifPresent(panel -> {
            long start = System.nanoTime();
            try {
                rounds.run(Objects.requireNonNull(wanting.get(panel)), archive.of(panel));
            } finally {
                due.remove(panel);
                turns.took(panel, Duration.ofNanos(System.nanoTime() - start));
            }
        });
    }

    private boolean isDue(DefinedPanel defined, ModelVersions shelf) {
        PanelHistory past = archive.of(defined.id());
        try {
            return TrainingPlan.due(defined, shelf, past).isPresent()
                    && models.trainedFor(defined.panel()).isPresent();
        } catch (InputException e) {
            LOG.debug("The panel {} cannot be trained", defined.id().name(), e);
            return false;
        }
    }

    private List<PanelId> doneWaiting(Set<PanelId> wanting) {
        boolean isBehind = forecasterHasBacklog();
        long now = System.nanoTime();
        List<PanelId> done = new ArrayList<>();
        for (PanelId panel : wanting) {
            CatchUpDelay patience = due.computeIfAbsent(panel, unused -> new CatchUpDelay(now));
            if (isBehind) {
                patience.sawBacklog(now);
            }
            if (patience.isOver(now, archive.of(panel).lastFrameNanos())) {
                done.add(panel);
            }
        }
        return done;
    }

    private boolean forecasterHasBacklog() {
        Cluster cluster = context.cluster();
        try {
            Map<TopicPartition, Long> committed = cluster.committedBy("forecaster");
            return backlog.exists(System.nanoTime(), committed, () -> cluster.ends(committed.keySet()));
        } catch (KafkaException e) {
            LOG.debug("Cannot tell how far the forecaster has come", e);
            return false;
        }
    }

    /** Frames can arrive before their panel does, so a panel is gone only if it is still unknown after catching up. */
    private void forgetDeleted() {
        List<PanelId> unknown =
                archive.panels().stream().filter(this::isUnknown).toList();
        if (!unknown.isEmpty()) {
            context.panels().catchUp();
            unknown.stream().filter(this::isUnknown).forEach(archive::forget);
        }
    }

    private boolean isUnknown(PanelId panel) {
        return context.panels().problem(panel.name()).isEmpty()
                && !context.panels().find(panel.name()).map(DefinedPanel::id).equals(Optional.of(panel));
    }
}

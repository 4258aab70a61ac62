package faircast.trainer;

import faircast.core.InputException;
import faircast.core.model.Models;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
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
import java.util.function.LongSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The trainer service. It keeps nothing on disk: all that it knows comes from the topics. */
public final class Trainer implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Trainer.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(5);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);

    private final ServiceContext context;
    private final Models models;
    private final LongSupplier clock;
    private final TrainingData data;
    private final BacklogDetector backlog = new BacklogDetector();
    private final FairScheduler scheduler = new FairScheduler();
    private final Map<PanelId, CatchUpDelay> delays = new HashMap<>();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "trainer");
    private volatile boolean ready;

    private Trainer(ServiceContext context, Models models, LongSupplier clock) {
        this.clock = clock;
        this.context = context;
        this.models = models;
        this.data = new TrainingData(context.cluster().wire(), context.panels(), clock);
    }

    /** Starts a trainer with the models that Faircast ships. */
    public static Service start(ServiceContext context) {
        return start(context, ShippedModels.MODELS);
    }

    /** Starts a trainer with a registry of your own. Give the forecasters the same. */
    public static Service start(ServiceContext context, Models models) {
        return start(context, models, System::nanoTime);
    }

    /** The clock, in nanoseconds, is the one that a round's {@link CatchUpDelay} runs on. */
    static Service start(ServiceContext context, Models models, LongSupplier clock) {
        Trainer trainer = new Trainer(context, models, clock);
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
            thread.join(CLOSE_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (PublishedModels published = PublishedModels.follow(context.cluster())) {
            RoundRunner rounds = new RoundRunner(models, context, published, data, () -> stop.getCount() == 0);
            follow(published, rounds);
            while (data.mustBeReadAgain() && stop.getCount() > 0) {
                LOG.info("Reading the frames again, because a panel's training.sample takes shards that were left out");
                data.clear();
                follow(published, rounds);
            }
        } catch (InterruptedException | RuntimeException e) {
            LOG.error("The trainer has stopped", e);
        }
    }

    /** Reads the topics from their start, and trains until it must stop or read them again. */
    private void follow(PublishedModels published, RoundRunner rounds) throws InterruptedException {
        try (Follower follower = Follower.start(context.cluster(), data, Topic.FRAMES, Topic.SCORES, Topic.RELATED)) {
            ready = true;
            Duration pause = Duration.ZERO;
            while (!data.mustBeReadAgain()
                    && !stop.await(pause.toMillis(), TimeUnit.MILLISECONDS)
                    && follower.isAlive()
                    && published.isAlive()) {
                pause = POLL_INTERVAL;
                try {
                    takeTurn(follower, rounds);
                } catch (RuntimeException e) {
                    LOG.warn("The trainer will try again: {}", e.toString());
                    pause = RETRY_INTERVAL;
                }
            }
        }
    }

    private void takeTurn(Follower follower, RoundRunner rounds) {
        forgetDeleted();
        Map<PanelId, DefinedPanel> duePanels = new LinkedHashMap<>();
        for (DefinedPanel defined : context.panels().all()) {
            if (isDue(defined, rounds)) {
                duePanels.put(defined.id(), defined);
            }
        }
        delays.keySet().retainAll(duePanels.keySet());
        if (duePanels.isEmpty()) {
            return;
        }
        follower.catchUp();
        scheduler.next(doneWaiting(duePanels.keySet())).ifPresent(panel -> {
            long start = System.nanoTime();
            try {
                rounds.run(Objects.requireNonNull(duePanels.get(panel)), data.of(panel));
            } finally {
                delays.remove(panel);
                scheduler.took(panel, Duration.ofNanos(System.nanoTime() - start));
            }
        });
    }

    private boolean isDue(DefinedPanel defined, RoundRunner rounds) {
        PanelHistory history = data.of(defined.id());
        try {
            // Asking for the extent also drops old errors, which a panel that is never trained would otherwise keep.
            return history.extent(defined.panel()).isPresent() && rounds.isDue(defined, history);
        } catch (InputException e) {
            LOG.debug("The panel {} cannot be trained", defined.id().name(), e);
            return false;
        }
    }

    private List<PanelId> doneWaiting(Set<PanelId> duePanels) {
        boolean isBehind = forecasterHasBacklog();
        long now = clock.getAsLong();
        List<PanelId> done = new ArrayList<>();
        for (PanelId panel : duePanels) {
            CatchUpDelay delay = delays.computeIfAbsent(panel, unused -> new CatchUpDelay(now));
            if (isBehind) {
                delay.sawBacklog(now);
            }
            if (delay.isOver(now, lastFrameNanos(panel))) {
                done.add(panel);
            }
        }
        return done;
    }

    /** A backlog of the panel that it borrows from is worth waiting for too. */
    private long lastFrameNanos(PanelId panel) {
        long own = data.of(panel).lastFrameNanos();
        return context.panels()
                .find(panel.name())
                .flatMap(defined -> defined.panel().relatedPanel())
                .flatMap(context.panels()::find)
                .map(lender -> data.of(lender.id()))
                .filter(PanelHistory::hasFrames)
                .map(lent -> Math.max(own, lent.lastFrameNanos()))
                .orElse(own);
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
        List<PanelId> unknown = data.panels().stream().filter(this::isUnknown).toList();
        if (!unknown.isEmpty()) {
            context.panels().catchUp();
            unknown.stream().filter(this::isUnknown).forEach(data::forget);
        }
    }

    private boolean isUnknown(PanelId panel) {
        return context.panels().problem(panel.name()).isEmpty()
                && !context.panels().find(panel.name()).map(DefinedPanel::id).equals(Optional.of(panel));
    }
}

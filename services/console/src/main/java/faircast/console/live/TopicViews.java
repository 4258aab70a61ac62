package faircast.console.live;

import faircast.Nowcast;
import faircast.core.InputException;
import faircast.core.model.LearnedEdge;
import faircast.core.model.MemberWeights;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.CorrectedGroup;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Pause;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PanelModels;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.progress.PanelWaits;
import faircast.kafka.progress.ProgressView;
import faircast.kafka.progress.Unread;
import faircast.kafka.progress.UnreadProbe;
import faircast.kafka.triage.Triage;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.StatusCodec;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the topics that the console shows. */
public final class TopicViews implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicViews.class);
    private static final Duration BETWEEN_CHORES = Duration.ofSeconds(2);

    /** While no record comes and nobody looks, the broker is asked only at one turn in so many. */
    private static final int TURNS_AT_REST = 5;

    private final Cluster cluster;
    private final Panels panels;
    private final Models registry;
    private final NewestForecasts forecasts;
    private final Frames frames;
    private final Reports reports;
    private final Alerts alerts;
    private final RecentRejects rejects;
    private final Statuses statuses;
    private final Nowcasts nowcasts;
    private final PublishedModels models;
    private final Triage triage;
    private final Archive archive;
    private final ProgressView waiting;
    private final UnreadProbe probe;
    private final Lags lags = new Lags();
    private final PerPanel<PanelCache> caches = new PerPanel<>(PanelCache::new);
    private final List<Follower> followers = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService background = Executors.newScheduledThreadPool(4, TopicViews::daemon);
    private final AtomicInteger turnsToSkip = new AtomicInteger();
    private volatile boolean catchingUp = true;
    private volatile Unread unread = Unread.NOTHING;

    private TopicViews(Cluster cluster, Panels panels, Models registry) {
        this.cluster = cluster;
        this.panels = panels;
        this.registry = registry;
        this.forecasts = new NewestForecasts(cluster.wire());
        this.frames = new Frames(cluster.wire(), panels);
        this.reports = new Reports(cluster.wire());
        this.alerts = new Alerts(cluster.wire(), panels);
        this.rejects = new RecentRejects(cluster.wire());
        this.statuses = new Statuses(cluster);
        this.nowcasts = new Nowcasts(cluster);
        this.archive = new Archive(cluster);
        this.waiting = new ProgressView(cluster);
        this.probe = new UnreadProbe(cluster, panels);
        this.models = PublishedModels.follow(cluster);
        this.triage = Triage.follow(cluster);
    }

    /**
     * Returns once it holds all that the topics held, but for the forecasts. Their topic can be very long, so its past
     * is read in the background while new ones are already shown.
     */
    public static TopicViews follow(Cluster cluster, Panels panels, Models registry) {
        TopicViews views = new TopicViews(cluster, panels, registry);
        try {
            views.start();
            return views;
        } catch (RuntimeException e) {
            views.close();
            throw e;
        }
    }

    public Panels panels() {
        return panels;
    }

    /** Absent if it has been deleted, even if its name has been taken again. */
    public Optional<DefinedPanel> panel(PanelId id) {
        return panels.find(id.name()).filter(defined -> defined.id().equals(id));
    }

    public Wire wire() {
        return cluster.wire();
    }

    public Snapshot snapshot(DefinedPanel defined) {
        return caches.claim(defined.id()).snapshot(defined, frames.recent.of(defined.id()), forecasts);
    }

    /** Absent while the panel has closed no step. */
    public Optional<PanelProgress> progress(PanelId panel) {
        return frames.recent.of(panel).progress();
    }

    /** Whether, by the wall clock, the panel should have closed another step by now. */
    public boolean isLate(DefinedPanel defined) {
        return progress(defined.id())
                .filter(known -> known.quietAt(Instant.now()).compareTo(PanelProgress.lateAfter(defined.panel())) > 0)
                .isPresent();
    }

    public PanelWaits waits(DefinedPanel defined) {
        stopResting();
        return PanelWaits.of(defined, waiting, unread);
    }

    public ProgressView waiting() {
        return waiting;
    }

    public boolean hasForecaster() {
        stopResting();
        return unread.hasForecaster();
    }

    public Archive archive() {
        return archive;
    }

    /** Oldest first. */
    public List<Window> windows(PanelId panel) {
        return List.copyOf(reports.windows.of(panel).values());
    }

    /** Each sequence of a panel's trained models. */
    public Collection<ModelVersions> versions(PanelId panel) {
        return models.of(panel).versions().values();
    }

    /** The trained models that are chosen, and that can serve the panel as it is now set up. */
    public List<ModelVersions.Stored> serving(DefinedPanel defined) {
        PanelModels published = models.of(defined.id());
        List<ModelFile> serving = published.serving(defined, registry);
        return published.versions().values().stream()
                .flatMap(versions -> versions.files().values().stream())
                .filter(stored -> serving.contains(stored.file()))
                .toList();
    }

    /** The members' weights in the newest forecasts. */
    public MemberWeights weights(DefinedPanel defined) {
        return defined.panel().isAuto() ? statuses.weights(defined.id()) : MemberWeights.NONE;
    }

    /** What the correction does to each group's newest forecasts. */
    public List<CorrectedGroup> corrections(DefinedPanel defined) {
        return defined.panel().correctsGroups() ? statuses.corrections(defined.id()) : List.of();
    }

    /** A series' recent findings that stand, newest first. */
    public List<StatusCodec.Mark> findings(DefinedPanel defined, String series) {
        return statuses.findings(defined.id(), series);
    }

    /** A series' newest nowcast, which may be from an earlier origin than its forecast. */
    public Optional<Nowcast> nowcast(DefinedPanel defined, String series) {
        return nowcasts.of(defined.id(), series);
    }

    /** The edges that a serving model has learned for a series. */
    public List<LearnedEdge> edges(DefinedPanel defined, String series) {
        List<ModelFile> files =
                serving(defined).stream().map(ModelVersions.Stored::file).toList();
        return caches.claim(defined.id()).edges(files, registry).getOrDefault(series, List.of());
    }

    /** Anyone may write to the panels topic, and the auditor meets rules that cannot be used with the default ones. */
    public static Panel asAudited(Panel panel) {
        try {
            AuditSettings.of(panel);
            return panel;
        } catch (InputException e) {
            return Panel.of(panel.settings().without("audit").without("alerts"));
        }
    }

    public static AuditSettings auditOf(Panel panel) {
        return AuditSettings.of(asAudited(panel));
    }

    public Alerts alerts() {
        return alerts;
    }

    public Triage triage() {
        return triage;
    }

    public RecentRejects rejects() {
        return rejects;
    }

    public Lags lags() {
        stopResting();
        return lags;
    }

    /** Whether forecasts from before the start are still being read, so that some may be missing or old. */
    public boolean isCatchingUp() {
        return catchingUp || !archive.isIndexed();
    }

    public boolean isAlive() {
        return models.isAlive() && triage.isAlive() && followers.stream().allMatch(Follower::isAlive);
    }

    @Override
    public void close() {
        background.shutdownNow();
        followers.forEach(Follower::close);
        archive.close();
        probe.close();
        models.close();
        triage.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The chores run until the pool is shut down.
    private void start() {
        followers.add(Follower.fromNow(cluster, forecasts::accept, Topic.FORECASTS));
        background.execute(() -> untilDone("the earlier forecasts", this::readEarlierForecasts));
        background.execute(() -> untilDone("the archive", this::followArchive));
        background.execute(() -> untilDone("the nowcasts", () -> followIfThere(Topic.NOWCASTS, nowcasts)));
        Map<Topic, Follower.View> byTopic = Map.of(
                Topic.FRAMES,
                record -> {
                    archive.frameIndex.accept(record);
                    frames.accept(record);
                },
                Topic.PROGRESS,
                waiting,
                Topic.FAIRNESS,
                reports,
                Topic.ALERTS,
                alerts,
                Topic.REJECTS,
                rejects,
                Topic.STATUS,
                statuses);
        Follower.View all = record -> {
            stopResting();
            Objects.requireNonNull(byTopic.get(record.topic())).accept(record);
        };
        followers.add(Follower.start(cluster, all, byTopic.keySet().toArray(Topic[]::new)));
        background.scheduleWithFixedDelay(this::doChores, 0, BETWEEN_CHORES.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void untilDone(String what, Runnable reading) {
        while (!background.isShutdown()) {
            try {
                reading.run();
                return;
            } catch (KafkaException e) {
                if (!background.isShutdown()) {
                    LOG.warn("Cannot read {}, and will try again: {}", what, e.getMessage());
                    Pause.of(BETWEEN_CHORES);
                }
            }
        }
    }

    private void readEarlierForecasts() {
        try (TopicReader reader = new TopicReader(cluster, Topic.FORECASTS)) {
            reader.readToEnd(forecasts::acceptEarlier);
            catchingUp = false;
        }
    }

    private void followArchive() {
        followIfThere(Topic.ARCHIVE, archive.forecastIndex);
        archive.isIndexed = true;
    }

    private void followIfThere(Topic topic, Follower.View view) {
        if (cluster.has(topic)) {
            Follower follower = Follower.start(cluster, view, topic);
            followers.add(follower);
            if (background.isShutdown()) {
                follower.close();
            }
        }
    }

    private void stopResting() {
        turnsToSkip.set(0);
    }

    private void doChores() {
        if (turnsToSkip.getAndUpdate(left -> left > 0 ? left - 1 : TURNS_AT_REST - 1) > 0) {
            return;
        }
        try {
            lags.ask(cluster, waiting.awaitingRegistry());
            unread = probe.look();
            List.of(forecasts.names(), frames.recent.names(), reports.windows.names(), alerts.names(), caches.names())
                    .forEach(this::forgetDeleted);
        } catch (KafkaException e) {
            stopResting();
            LOG.debug("The broker does not answer", e);
        } catch (RuntimeException e) {
            // Left to escape, it would end the chores for good.
            LOG.warn("The console could not refresh its lags", e);
        }
    }

    /** Records can arrive before their panel does, so a panel is gone only if it is still unknown after catching up. */
    private void forgetDeleted(Set<String> names) {
        Predicate<String> isUnknown =
                name -> panels.find(name).isEmpty() && panels.problem(name).isEmpty();
        List<String> unknown = names.stream().filter(isUnknown).toList();
        if (!unknown.isEmpty()) {
            panels.catchUp();
            unknown.stream().filter(isUnknown).forEach(names::remove);
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "console-background");
        thread.setDaemon(true);
        return thread;
    }
}

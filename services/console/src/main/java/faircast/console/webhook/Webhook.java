package faircast.console.webhook;

import faircast.console.api.Status;
import faircast.console.live.TopicViews;
import faircast.core.settings.Settings;
import faircast.core.state.UnreadableStateException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.triage.AlertLog;
import faircast.kafka.triage.RouteLease;
import faircast.kafka.triage.RouteStore;
import faircast.kafka.wire.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves one route: it delivers each post at least once, and one alert's news in order. It has its own thread and its
 * own consumer group, so an endpoint that is down holds up nothing else, and misses nothing.
 */
public final class Webhook implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final Route route;
    private final Cluster cluster;
    private final TopicViews views;
    private final URI console;
    private final Instant since;
    private final Sender sender;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread;
    private volatile boolean isPosting;
    private volatile @Nullable String stoppage;

    private Webhook(Route route, Cluster cluster, TopicViews views, MeterRegistry meters, URI console, Instant since) {
        this.route = route;
        this.cluster = cluster;
        this.views = views;
        this.console = console;
        this.since = since;
        this.sender = new Sender(route, meters);
        this.thread = new Thread(this::run, "webhook-" + route.name());
    }

    /**
     * Returns at once.
     *
     * @param console the address that links lead to
     * @param since a route whose name is new starts with the alerts that were published from then
     */
    public static Webhook start(
            Route route, Cluster cluster, TopicViews views, MeterRegistry meters, URI console, Instant since) {
        Webhook webhook = new Webhook(usable(route, cluster), cluster, views, meters, console, since);
        webhook.thread.setDaemon(true);
        webhook.thread.start();
        return webhook;
    }

    public Status.RouteState state() {
        Status.Deliveries posts = sender.deliveries();
        String problem = Optional.ofNullable(stoppage).orElse(posts.problem());
        return new Status.RouteState(
                route.name(),
                Settings.word(route.format()),
                route.incidents(),
                isPosting,
                posts.delivered(),
                posts.dropped(),
                problem);
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    /** Begins no more posts. Routes that are all told first then close at the same time. */
    public void stop() {
        closed.countDown();
    }

    /** Waits for a post that is under way to finish. */
    @Override
    public void close() {
        stop();
        try {
            thread.join(Duration.ofSeconds(15).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** An incident's key cannot be worked out again after a restart, and the receiver would keep it open for ever. */
    private static Route usable(Route route, Cluster cluster) {
        if (cluster.has(Topic.TRIAGE) || !route.incidents() || !route.format().needsKeys()) {
            return route;
        }
        LOG.warn(
                "Alerts are posted one by one on {}: its incidents need the topic {}",
                route,
                cluster.topic(Topic.TRIAGE));
        return new Route(
                route.name(),
                route.address(),
                route.token(),
                route.format(),
                route.filter(),
                route.severities(),
                false);
    }

    private void run() {
        try (RouteLease lease = new RouteLease(cluster, route.name())) {
            while (closed.getCount() > 0) {
                try {
                    OptionalLong term = lease.renew(POLL);
                    if (term.isPresent()) {
                        serve(lease, term);
                    }
                    stoppage = null;
                } catch (KafkaException | RegistryUnavailableException | UnreadableStateException e) {
                    LOG.warn("Cannot go on with {}, and will try again: {}", route, e.getMessage());
                    stoppage = "its place cannot be read or saved; the log says why";
                    if (closed.await(RETRY.toMillis(), TimeUnit.MILLISECONDS)) {
                        return;
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Each term starts from what is stored, since another process may have posted in between. */
    private void serve(RouteLease lease, OptionalLong number) throws InterruptedException {
        try (AlertLog log = new AlertLog(cluster);
                RouteStore store = cluster.has(Topic.TRIAGE) ? new RouteStore(cluster, route.name()) : null) {
            Term term = new Term(
                    route, views, console, sender, log, new StoredLedger(lease, log, Optional.ofNullable(store)));
            term.begin(since);
            stoppage = null;
            isPosting = true;
            while (closed.getCount() > 0 && lease.renew(Duration.ZERO).equals(number)) {
                term.turn();
            }
        } catch (RebalanceInProgressException | CommitFailedException e) {
            LOG.debug("Another console has come or gone on {}", route, e);
        } finally {
            isPosting = false;
            sender.forgetProblem();
        }
    }
}

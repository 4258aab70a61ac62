package faircast.console.webhook;

import faircast.console.api.Status;
import faircast.console.live.AlertEvent;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.Subscription;
import faircast.kafka.panels.Panels;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Topic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers each alert at least once, and one alert's events in order. It has its own thread and its own consumer group,
 * so an endpoint that is down holds up nothing else, and misses nothing.
 */
public final class Webhook implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration FIRST_WAIT = Duration.ofMillis(250);
    private static final int MAX_REFUSALS = 3;

    private final Target target;
    private final Panels panels;
    private final WebhookClient client;
    private final AvroCodec<faircast.Alert> codec;
    private final Subscription subscription;
    private final Counter delivered;
    private final Counter failed;
    private final Counter dropped;
    private final Map<AlertEvent, Integer> refusals = new HashMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "webhook");
    private volatile @Nullable String problem;
    private Duration wait = FIRST_WAIT;

    private Webhook(Target target, Cluster cluster, Panels panels, MeterRegistry meters, Instant since) {
        this.target = target;
        this.panels = panels;
        this.client = new WebhookClient(target);
        this.codec = cluster.wire().codec(Topic.ALERTS, faircast.Alert.class);
        this.subscription = new Subscription(cluster, Topic.ALERTS, "webhook." + target.name(), since);
        this.delivered = counter(meters, "delivered");
        this.failed = counter(meters, "failed");
        this.dropped = counter(meters, "dropped");
    }

    /** A webhook whose name is new starts with the alerts that were published from {@code since}. */
    public static Webhook start(Target target, Cluster cluster, Panels panels, MeterRegistry meters, Instant since) {
        Webhook webhook = new Webhook(target, cluster, panels, meters, since);
        webhook.thread.setDaemon(true);
        webhook.thread.start();
        return webhook;
    }

    public Status.Deliveries deliveries() {
        return new Status.Deliveries((long) delivered.count(), (long) dropped.count(), problem);
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    /** Waits for a post that is under way to finish. */
    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join(Duration.ofSeconds(15).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (subscription) {
            Duration pause = Duration.ZERO;
            while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                pause = offer() ? Duration.ZERO : nextWait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean offer() {
        try {
            return subscription.offer(record -> closed.getCount() > 0 && take(record));
        } catch (KafkaException | RegistryUnavailableException e) {
            LOG.warn("The webhook cannot read alerts, and will try again: {}", e.getMessage());
            return false;
        }
    }

    private Duration nextWait() {
        Duration next = wait;
        wait = Collections.min(List.of(wait.multipliedBy(2), Subscription.PATIENCE));
        return next;
    }

    private boolean take(Received record) {
        byte[] value = record.value();
        if (value == null) {
            return true;
        }
        try {
            AlertEvent event = AlertEvent.of(codec.decode(value), record, panels);
            return !target.filter().test(event) || deliver(event);
        } catch (BadRecordException e) {
            LOG.warn("The webhook passes over an alert: {}", e.getMessage());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private boolean deliver(AlertEvent event) throws InterruptedException {
        Optional<WebhookClient.Failure> failure = client.send(event);
        if (failure.isEmpty()) {
            if (problem != null) {
                LOG.info("Alerts reach {} again", target);
            }
            problem = null;
            refusals.remove(event);
            wait = FIRST_WAIT;
            delivered.increment();
            return true;
        }
        if (!failure.get().problem().equals(problem)) {
            LOG.warn("Alerts are waiting for {}: {}", target, failure.get().problem());
        }
        problem = failure.get().problem();
        failed.increment();
        return failure.get().isRefusal() && givesUpOn(event);
    }

    /** An alert that the endpoint will never take must not hold back all those after it. */
    private boolean givesUpOn(AlertEvent event) {
        if (refusals.merge(event, 1, Integer::sum) < MAX_REFUSALS) {
            return false;
        }
        refusals.remove(event);
        LOG.error("Giving up on an alert of {}, which {} has refused {} times", event.panel(), target, MAX_REFUSALS);
        wait = FIRST_WAIT;
        dropped.increment();
        return true;
    }

    private static Counter counter(MeterRegistry meters, String outcome) {
        return Counter.builder("faircast.webhook.posts")
                .description("Alerts that the webhook took, attempts that failed, and alerts that it refused for good")
                .tag("outcome", outcome)
                .register(meters);
    }
}

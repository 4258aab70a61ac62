package faircast.console.webhook;

import faircast.console.api.Status;
import faircast.core.settings.Settings;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts for one route, counts what comes of it, and says when the next post may be tried. It never waits itself. */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);
    private static final Duration FIRST_WAIT = Duration.ofMillis(250);
    private static final Duration MAX_WAIT = Duration.ofMinutes(1);
    private static final int MAX_REFUSALS = 3;

    private final Route route;
    private final MeterRegistry meters;
    private final WebhookClient client;
    private volatile @Nullable String problem;
    private Duration wait = FIRST_WAIT;
    private long readyAtNanos = System.nanoTime();
    private String refusedDelivery = "";
    private int refusals;

    enum Outcome {
        DELIVERED,
        /** To be tried again. */
        FAILED,
        /** The endpoint will never take it, and it must not hold back all those after it. */
        DROPPED
    }

    Sender(Route route, MeterRegistry meters) {
        this.route = route;
        this.meters = meters;
        this.client = new WebhookClient(route);
        // A rate can be taken only of a counter that was scraped at zero.
        List.of(Outcome.values()).forEach(outcome -> count(outcome, 0));
    }

    boolean isReady() {
        return System.nanoTime() - readyAtNanos >= 0;
    }

    /** @param alert its key on the alerts topic, percent-encoded */
    Outcome post(String body, String delivery, String alert) throws InterruptedException {
        Optional<WebhookClient.Failure> failure =
                attempt(body, Map.of("Idempotency-Key", delivery, "Faircast-Alert-Id", alert));
        if (failure.isEmpty()) {
            count(Outcome.DELIVERED, 1);
            return Outcome.DELIVERED;
        }
        if (failure.get().isRefusal()) {
            refusals = delivery.equals(refusedDelivery) ? refusals + 1 : 1;
            refusedDelivery = delivery;
        }
        if (!failure.get().isRefusal() || refusals < MAX_REFUSALS) {
            return Outcome.FAILED;
        }
        LOG.error("Giving up on the alert {}, which {} has refused {} times", alert, route, MAX_REFUSALS);
        wait = FIRST_WAIT;
        pause(failure.get().retryAfter());
        count(Outcome.DROPPED, 1);
        return Outcome.DROPPED;
    }

    /** Posts what is no news, and so does not count as delivered. Returns whether the endpoint took it. */
    boolean remind(String body) throws InterruptedException {
        return attempt(body, Map.of()).isEmpty();
    }

    /** Nothing waits any more, as when another process has taken over. */
    void forgetProblem() {
        problem = null;
    }

    Status.Deliveries deliveries() {
        return new Status.Deliveries(
                (long) ofRoute(Outcome.DELIVERED).count(),
                (long) ofRoute(Outcome.DROPPED).count(),
                problem);
    }

    private Optional<WebhookClient.Failure> attempt(String body, Map<String, String> headers)
            throws InterruptedException {
        Optional<WebhookClient.Failure> failure = client.send(body, headers);
        if (failure.isEmpty()) {
            if (problem != null) {
                LOG.info("Alerts reach {} again", route);
            }
            problem = null;
            wait = FIRST_WAIT;
            return failure;
        }
        if (!failure.get().problem().equals(problem)) {
            LOG.warn("Alerts are waiting for {}: {}", route, failure.get().problem());
        }
        problem = failure.get().problem();
        count(Outcome.FAILED, 1);
        pause(Collections.max(List.of(wait, failure.get().retryAfter())));
        wait = Collections.min(List.of(wait.multipliedBy(2), MAX_WAIT));
        return failure;
    }

    private void pause(Duration span) {
        readyAtNanos = System.nanoTime() + span.toNanos();
    }

    private void count(Outcome outcome, int posts) {
        ofRoute(outcome).increment(posts);
        Counter.builder("faircast.webhook.posts")
                .description("Posts that were taken, attempts that failed, and posts that were refused for good")
                .tag("outcome", Settings.word(outcome))
                .register(meters)
                .increment(posts);
    }

    private Counter ofRoute(Outcome outcome) {
        return Counter.builder("faircast.route.posts")
                .description("Each route's part of faircast_webhook_posts_total")
                .tags("route", route.name(), "outcome", Settings.word(outcome))
                .register(meters);
    }
}

package faircast.console.live;

import faircast.kafka.cluster.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How many records each topology has yet to commit, as the broker last said. */
public final class Lags {
    private static final Logger LOG = LoggerFactory.getLogger(Lags.class);
    private static final List<String> ROLES = List.of("forecaster", "auditor");
    private static final Duration STALE = Duration.ofSeconds(15);

    private volatile Answer answer = new Answer(Map.of(), System.nanoTime());

    private record Answer(Map<String, Long> byRole, long nanos) {}

    /** By role; none while the broker does not answer. */
    public Map<String, Long> byRole() {
        return isCurrent() ? answer.byRole() : Map.of();
    }

    /** Whether the broker has answered lately. */
    public boolean isCurrent() {
        return System.nanoTime() - answer.nanos() < STALE.toNanos();
    }

    /** @param awaitingRegistry observations that the forecaster has committed, and has yet to look at */
    void ask(Cluster cluster, long awaitingRegistry) {
        Map<String, Long> lags = new TreeMap<>();
        for (String role : ROLES) {
            try {
                lags.put(role, cluster.lagOf(role));
            } catch (AuthorizationException e) {
                LOG.debug("These credentials may not describe the group of the {}", role, e);
            }
        }
        lags.computeIfPresent("forecaster", (role, lag) -> lag + awaitingRegistry);
        answer = new Answer(lags, System.nanoTime());
    }
}

package faircast.fairness.windows;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.Sharding;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The newest step that each shard has closed. The audit may pass a step once every shard that is not silent has closed
 * it.
 *
 * <p>A shard is silent when it has been behind another, and sent nothing, for the silence timeout. The caller supplies
 * the time. With the times at which the scores were sent, a backlog gives the same result as data read in real time.
 * Timeouts start again after a restart.
 */
final class ShardWatermarks {
    static final long NEVER = Long.MIN_VALUE;

    private static final String PREFIX = "marks/";
    private static final int FORMAT = 1;

    /**
     * Time for a forecaster to restart or hand a shard over, which is added to the idle timeout. It is the whole
     * timeout of a shard that has never sent scores, since that may have no series.
     */
    private static final Duration RESTART_GRACE = Duration.ofMinutes(2);

    private final AuditStore store;
    private final long silenceTimeoutMillis;
    private final Map<String, Shard> shards = new HashMap<>();

    private static final class Shard {
        long watermark = NEVER;
        long behindSince = NEVER;
        boolean silent;
    }

    ShardWatermarks(AuditStore store, Set<String> expected, Duration idleTimeout) {
        this.store = store;
        this.silenceTimeoutMillis = idleTimeout.plus(RESTART_GRACE).toMillis();
        expected.forEach(this::shard);
        for (String key : store.keysUnder(PREFIX)) {
            shard(key.substring(PREFIX.length())).watermark =
                    new StateReader("a shard's newest step", store.get(key).orElseThrow(), FORMAT).readLong();
        }
    }

    /** The shards that a panel is known to have before any has sent scores. */
    static Set<String> expected(Panel panel, Catalog catalog) {
        Sharding sharding = panel.sharding();
        if (catalog.series().isEmpty() && sharding.by().isEmpty()) {
            return IntStream.range(0, sharding.count())
                    .mapToObj(Integer::toString)
                    .collect(Collectors.toSet());
        }
        return catalog.series().keySet().stream()
                .map(id -> sharding.shardOf(id, catalog))
                .collect(Collectors.toSet());
    }

    long watermarkOf(String name) {
        return shard(name).watermark;
    }

    void closed(String name, long step) {
        Shard shard = shard(name);
        shard.watermark = step;
        shard.behindSince = NEVER;
        shard.silent = false;
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(step);
        store.put(PREFIX + name, out.toBytes());
    }

    /** Notes which shards are behind at a time, and marks as silent those that have been behind for too long. */
    void waitUntil(long now) {
        long newest = shards.values().stream()
                .mapToLong(shard -> shard.watermark)
                .max()
                .orElse(NEVER);
        for (Shard shard : shards.values()) {
            if (shard.watermark < newest) {
                shard.behindSince = shard.behindSince == NEVER ? now : shard.behindSince;
                shard.silent |= now - shard.behindSince
                        > (shard.watermark == NEVER ? RESTART_GRACE.toMillis() : silenceTimeoutMillis);
            }
        }
    }

    /** The newest step that every shard that is not silent has closed. */
    long lowWatermark() {
        return shards.values().stream()
                .filter(shard -> !shard.silent)
                .mapToLong(shard -> shard.watermark)
                .min()
                .orElse(NEVER);
    }

    private Shard shard(String name) {
        return shards.computeIfAbsent(name, unused -> new Shard());
    }
}

package faircast.console.live;

import faircast.kafka.cluster.Received;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.PublishedForecast;
import faircast.kafka.wire.Wire;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Each series' newest forecast. Most are replaced before anyone asks, so they are decoded only on demand. */
final class NewestForecasts {
    private static final Logger LOG = LoggerFactory.getLogger(NewestForecasts.class);

    private final ForecastCodec codec;
    private final Map<String, OfPanel> panels = new ConcurrentHashMap<>();

    private record OfPanel(Map<String, Held> bySeries, AtomicLong edition) {}

    /** Whether a record was written before or since this process started. */
    private enum Written {
        BEFORE,
        SINCE
    }

    NewestForecasts(Wire wire) {
        this.codec = new ForecastCodec(wire);
    }

    void accept(Received record) {
        put(record, Written.SINCE);
    }

    /** Takes a record from the topic's past, which never replaces one that {@link #accept} has taken. */
    void acceptEarlier(Received record) {
        put(record, Written.BEFORE);
    }

    /**
     * A counter that grows with each forecast of a panel with this name, so that caches can tell when they are stale.
     */
    long edition(String name) {
        OfPanel panel = panels.get(name);
        return panel == null ? 0 : panel.edition().get();
    }

    Map<String, PublishedForecast> of(PanelId id) {
        Map<String, PublishedForecast> forecasts = new HashMap<>();
        OfPanel panel = panels.get(id.name());
        if (panel != null) {
            panel.bySeries()
                    .forEach((series, held) -> held.forecast()
                            .filter(forecast -> forecast.panel().equals(id))
                            .ifPresent(forecast -> forecasts.put(series, forecast)));
        }
        return forecasts;
    }

    /** Removing a name from this set forgets its panel. */
    Set<String> names() {
        return panels.keySet();
    }

    private void put(Received record, Written written) {
        int slash = record.key().indexOf('/');
        OfPanel panel = panels.computeIfAbsent(
                record.key().substring(0, Math.max(0, slash)),
                unused -> new OfPanel(new ConcurrentHashMap<>(), new AtomicLong()));
        panel.bySeries()
                .merge(
                        record.key().substring(slash + 1),
                        new Held(record.value(), written),
                        (held, next) -> held.written == Written.SINCE && next.written == Written.BEFORE ? held : next);
        panel.edition().incrementAndGet();
    }

    private final class Held {
        private final Written written;
        private byte @Nullable [] bytes;
        private @Nullable PublishedForecast decoded;

        Held(byte @Nullable [] bytes, Written written) {
            this.bytes = bytes;
            this.written = written;
        }

        synchronized Optional<PublishedForecast> forecast() {
            if (bytes != null) {
                try {
                    decoded = codec.decode(bytes);
                } catch (BadRecordException e) {
                    LOG.debug("Passing over a forecast: {}", e.getMessage());
                }
                bytes = null;
            }
            return Optional.ofNullable(decoded);
        }
    }
}

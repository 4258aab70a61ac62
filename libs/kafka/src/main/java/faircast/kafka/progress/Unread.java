package faircast.kafka.progress;

import faircast.kafka.wire.PanelId;
import java.util.Map;

/**
 * What the forecaster has yet to read.
 *
 * @param hasForecaster false only if it is known that none is running
 * @param hasRoutedBacklog whether readings of any panel are piling up on their way to their shards
 * @param newestMillis by panel, the newest time that was seen among the unread observations
 * @param sourceLags how many records of each source are unread; a topic that cannot be looked at has no entry
 */
public record Unread(
        boolean hasForecaster,
        boolean hasRoutedBacklog,
        Map<String, Long> newestMillis,
        Map<PanelId, Long> sourceLags) {
    public static final Unread NOTHING = new Unread(true, false, Map.of(), Map.of());
}

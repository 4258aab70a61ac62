package faircast.forecaster.source;

import faircast.forecaster.runtime.IdleClock;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.source.Source;
import faircast.kafka.source.SourceTopics;
import faircast.kafka.wire.PanelId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the idle clock for each panel whose source has records that were already there at the last look. It asks the
 * broker, since the reader may be on another instance, or on none.
 */
final class SourceLagWatch {
    private static final Logger LOG = LoggerFactory.getLogger(SourceLagWatch.class);

    private final SourceTopics topics;
    private final IdleClock idleClock;
    private Map<PanelId, SourceTopics.Place> earlier = Map.of();

    SourceLagWatch(SourceTopics topics, IdleClock idleClock) {
        this.topics = topics;
        this.idleClock = idleClock;
    }

    void look(List<DefinedPanel> withSource) {
        Map<PanelId, SourceTopics.Place> places = new HashMap<>();
        Set<String> behind = new HashSet<>();
        for (DefinedPanel defined : withSource) {
            PanelId id = defined.id();
            try {
                topics.placeOf(id, Source.topicOf(defined.panel()).orElseThrow())
                        .ifPresent(place -> {
                            places.put(id, place);
                            if (place.lagBehind(earlier.getOrDefault(id, place)) > 0) {
                                behind.add(id.name());
                            }
                        });
            } catch (KafkaException e) {
                LOG.debug("Cannot tell how far the source of {} has been read", id.name(), e);
                behind.add(id.name());
            }
        }
        earlier = places;
        idleClock.holdFor(behind);
    }
}

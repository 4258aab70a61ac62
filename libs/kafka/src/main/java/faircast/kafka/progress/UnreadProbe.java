package faircast.kafka.progress;

import faircast.Observation;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.source.Source;
import faircast.kafka.source.SourceTopics;
import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.SchemaHeader;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds how far the unread observations reach, which the forecaster cannot know until it gets there. It looks at the end of
 * each partition's backlog and at a few places before, so a panel with a small share of a large backlog may be missed.
 */
public final class UnreadProbe implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UnreadProbe.class);
    private static final int PLACES = 8;
    private static final int RECORDS_AT_EACH = 20;

    /** A partition that has been read to its end may still have a transaction's marker, and a batch on its way. */
    private static final int USUAL_LAG = 2;

    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration MAX_AT_EACH = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final Panels panels;
    private final ObservationCodec codec;
    private final SourceTopics topics;
    private final KafkaConsumer<byte[], byte[]> consumer;

    public UnreadProbe(Cluster cluster, Panels panels) {
        this.cluster = cluster;
        this.panels = panels;
        this.codec = new ObservationCodec(cluster.wire());
        this.topics = new SourceTopics(cluster.connection());
        this.consumer = Consumers.ofCommitted(
                cluster.connection(),
                Map.of(
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                        16 * 1_024,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        10));
    }

    /** Throws {@link org.apache.kafka.common.KafkaException} if the broker does not answer. */
    public synchronized Unread look() {
        Map<PanelId, Long> lags = new HashMap<>();
        panels.all().forEach(defined -> lagOf(defined).ifPresent(lag -> lags.put(defined.id(), lag)));
        Map<String, Long> newest = new HashMap<>();
        String group = cluster.connection().prefix() + "forecaster";
        boolean hasForecaster = true;
        boolean hasRoutedBacklog = false;
        try {
            hasForecaster = topics.hasMembers(group);
            hasRoutedBacklog = topics.placeOfGroup(group, group + "-routed-repartition")
                    .filter(place ->
                            place.lag() > (long) USUAL_LAG * place.ends().size())
                    .isPresent();
            topics.placeOfGroup(group, cluster.topic(Topic.OBSERVATIONS)).ifPresent(place -> probe(place, newest));
        } catch (AuthorizationException | RegistryUnavailableException e) {
            LOG.debug("Cannot look at the unread observations", e);
        }
        return new Unread(hasForecaster, hasRoutedBacklog, newest, lags);
    }

    @Override
    public synchronized void close() {
        topics.close();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private Optional<Long> lagOf(DefinedPanel defined) {
        try {
            return Source.topicOf(defined.panel())
                    .flatMap(topic -> topics.placeOf(defined.id(), topic))
                    .map(SourceTopics.Place::lag);
        } catch (AuthorizationException e) {
            return Optional.empty();
        }
    }

    private void probe(SourceTopics.Place place, Map<String, Long> newest) {
        for (int part = PLACES; part > 0; part--) {
            Map<TopicPartition, Long> until = new HashMap<>();
            for (Map.Entry<TopicPartition, Long> end : place.ends().entrySet()) {
                long next = place.next().getOrDefault(end.getKey(), end.getValue());
                long lag = end.getValue() - next;
                if (lag > (long) (PLACES - part) * RECORDS_AT_EACH) {
                    until.put(end.getKey(), next + lag * part / PLACES);
                }
            }
            consumer.assign(until.keySet());
            until.forEach((partition, offset) -> consumer.seek(
                    partition, Math.max(place.next().getOrDefault(partition, offset), offset - RECORDS_AT_EACH)));
            read(until, newest);
        }
    }

    private void read(Map<TopicPartition, Long> until, Map<String, Long> newest) {
        long deadline = System.nanoTime() + MAX_AT_EACH.toNanos();
        while (!until.isEmpty() && System.nanoTime() - deadline < 0) {
            consumer.poll(POLL).forEach(record -> note(record, newest));
            List<TopicPartition> done = until.entrySet().stream()
                    .filter(entry -> consumer.position(entry.getKey()) >= entry.getValue())
                    .map(Map.Entry::getKey)
                    .toList();
            done.forEach(until::remove);
            consumer.assign(until.keySet());
        }
    }

    private void note(ConsumerRecord<byte[], byte[]> record, Map<String, Long> newest) {
        try {
            Observation observation = codec.decode(SchemaHeader.fold(record.headers(), record.value()), this::zoneOf);
            long time = observation.getTime().toEpochMilli();
            if (observation.getValue() != null && time <= System.currentTimeMillis()) {
                newest.merge(observation.getPanel(), time, Math::max);
            }
        } catch (BadRecordException e) {
            LOG.trace("The forecaster will reject it", e);
        }
    }

    private ZoneId zoneOf(String panel) {
        return panels.find(panel).map(defined -> defined.panel().grid().zone()).orElse(ZoneOffset.UTC);
    }
}

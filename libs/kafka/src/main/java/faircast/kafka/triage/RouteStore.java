package faircast.kafka.triage;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one route's state in the triage topic, as a value for each firing that it has not finished with.
 *
 * <p>Deleting a panel writes a tombstone for each of its keys, but the route still owes its receiver the resolutions.
 * So the route ends a value of its own with an empty one first, and a tombstone alone ends nothing.
 */
public final class RouteStore implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RouteStore.class);

    private final Cluster cluster;
    private final String infix;
    private final TriageCodec codec;
    private final TriageWriter writer;
    private final List<Keyed> unwritten = new ArrayList<>();

    /** The cluster must have the topic. */
    public RouteStore(Cluster cluster, String route) {
        this.cluster = cluster;
        this.infix = "/route/" + route + "/";
        this.codec = new TriageCodec(cluster.wire());
        this.writer = new TriageWriter(cluster);
    }

    public List<byte[]> load() {
        Map<String, byte[]> states = new LinkedHashMap<>();
        try (TopicReader reader = new TopicReader(cluster, Topic.TRIAGE)) {
            reader.readToEnd(record -> {
                byte[] value = record.value();
                if (value != null && record.key().startsWith(PanelId.nameIn(record.key()) + infix)) {
                    apply(states, record.key(), value);
                }
            });
        }
        return List.copyOf(states.values());
    }

    public void put(PanelId panel, String key, byte[] state) {
        unwritten.add(new Keyed(panel.name() + infix + key, codec.encodeRouted(panel, state)));
    }

    public void remove(PanelId panel, String key) {
        put(panel, key, new byte[0]);
        unwritten.add(Keyed.tombstone(panel.name() + infix + key));
    }

    /** Writes what was put and removed, in that order of calls, and returns once the broker has it. */
    public void flush() {
        writer.write(unwritten);
        unwritten.clear();
    }

    @Override
    public void close() {
        writer.close();
    }

    private void apply(Map<String, byte[]> states, String key, byte[] value) {
        try {
            byte[] state = codec.routed(value);
            if (state.length == 0) {
                states.remove(key);
            } else {
                states.put(key, state);
            }
        } catch (BadRecordException e) {
            LOG.warn("Passing over {} on triage: {}", key, e.getMessage());
        }
    }
}

package faircast.kafka.triage;

import faircast.core.InputException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every mute and acknowledgement, kept current from the triage topic. Any thread may read and write. */
public final class Triage implements AutoCloseable {
    private final Cluster cluster;
    private final Map<String, Mute> mutes = new ConcurrentHashMap<>();
    private final Map<String, Acknowledgement> acknowledgements = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();

    /** Absent on a cluster that lacks the topic, which may not let its schema be registered either. */
    private final Optional<TriageCodec> codec;

    private final Optional<Follower> follower;

    private Triage(Cluster cluster) {
        this.cluster = cluster;
        this.codec = cluster.has(Topic.TRIAGE) ? Optional.of(new TriageCodec(cluster.wire())) : Optional.empty();
        this.follower = codec.map(present -> Follower.start(cluster, record -> accept(present, record), Topic.TRIAGE));
    }

    /** Returns once it holds all that the topic held. Without the topic it stays empty, and refuses writes. */
    public static Triage follow(Cluster cluster) {
        return new Triage(cluster);
    }

    /** Those that have ended too, until they are deleted. */
    public Stream<Mute> mutes() {
        return mutes.values().stream();
    }

    public Stream<Acknowledgement> acknowledgements() {
        return acknowledgements.values().stream();
    }

    public Optional<Acknowledgement> acknowledgementOf(PanelId panel, String alert, Instant publishedAt) {
        return Optional.ofNullable(acknowledgements.get(Acknowledgement.keyOf(panel, alert, publishedAt)));
    }

    /** Grows with each mute or acknowledgement that is written or deleted. */
    public long changes() {
        return changes.get();
    }

    /** Like every write, it returns once this view shows it. */
    public void put(Mute mute) {
        write(List.of(requireTopic().encode(mute)));
    }

    public void put(Acknowledgement acknowledgement) {
        write(List.of(requireTopic().encode(acknowledgement)));
    }

    public void delete(List<Mute> oldMutes, List<Acknowledgement> oldAcknowledgements) {
        List<Keyed> tombstones = Stream.concat(
                        oldMutes.stream().map(Mute::key),
                        oldAcknowledgements.stream().map(Acknowledgement::key))
                .map(Keyed::tombstone)
                .toList();
        if (!tombstones.isEmpty()) {
            write(tombstones);
        }
    }

    public boolean isAlive() {
        return follower.map(Follower::isAlive).orElse(true);
    }

    @Override
    public void close() {
        follower.ifPresent(Follower::close);
    }

    private TriageCodec requireTopic() {
        return codec.orElseThrow(() -> new InputException("acknowledging and muting need the topic "
                + cluster.topic(Topic.TRIAGE)
                + ", which is missing and may not be created; create it, compacted and with one partition,"
                + " and restart the consoles"));
    }

    /** People write seldom, so no producer is kept open for it. */
    private void write(List<Keyed> records) {
        try (TriageWriter writer = new TriageWriter(cluster)) {
            writer.write(records);
        }
        follower.ifPresent(Follower::catchUp);
    }

    private void accept(TriageCodec decoder, Received record) {
        String rest = record.key().substring(PanelId.nameIn(record.key()).length());
        if (rest.startsWith("/mute/")) {
            update(mutes, record, decoder::mute);
        } else if (rest.startsWith("/acknowledgement/")) {
            update(acknowledgements, record, decoder::acknowledgement);
        }
    }

    private <T> void update(Map<String, T> byKey, Received record, Function<byte[], Optional<T>> decode) {
        Optional.ofNullable(record.value())
                .flatMap(decode)
                .ifPresentOrElse(value -> byKey.put(record.key(), value), () -> byKey.remove(record.key()));
        changes.incrementAndGet();
    }
}

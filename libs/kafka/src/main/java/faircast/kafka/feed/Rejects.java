package faircast.kafka.feed;

import faircast.Reject;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.source.Mapped;
import faircast.kafka.source.Source;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.RejectCodec;
import faircast.kafka.wire.Topic;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The rejects that have not been sent again. Sending one again writes a tombstone under its key in the same
 * transaction, so none is sent twice, where it might overwrite a later correction.
 */
public final class Rejects {
    private static final int PER_TRANSACTION = 100_000;

    private final Cluster cluster;
    private final RejectCodec codec;

    /** A reject, with the key and partition that it is kept under. */
    private record Waiting(String key, int partition, Reject reject) {}

    /** The records that take a reject's place, which must be written together. */
    private record Resend(List<ProducerRecord<byte[], byte[]>> records, boolean isMended) {}

    public Rejects(Cluster cluster) {
        this.cluster = cluster;
        this.codec = new RejectCodec(cluster.wire());
    }

    /** The chosen rejects that are waiting, oldest first. Of those with the same bytes, only the newest counts. */
    public List<Reject> waiting(Predicate<Reject> chosen) {
        return read(chosen).stream().map(Waiting::reject).toList();
    }

    /**
     * Sends the chosen rejects again, oldest first, and returns how many. An observation goes as it first came. A source's
     * record is mapped by its panel's present settings, and stays a reject if they cannot map it either.
     */
    public int resend(Predicate<Reject> chosen) {
        try (Transaction transaction = Transaction.begin(cluster, "resend")) {
            List<Waiting> waiting = read(chosen.and(Rejects::canBeSentAgain));
            List<Resend> resends = new ArrayList<>();
            waiting.stream()
                    .filter(each -> each.reject().getSource() == null)
                    .forEach(each -> resends.add(asItCame(each)));
            resends.addAll(remapped(waiting.stream()
                    .filter(each -> each.reject().getSource() != null)
                    .toList()));
            int unsent = 0;
            for (Resend resend : resends) {
                resend.records().forEach(transaction::send);
                unsent += resend.records().size();
                if (unsent >= PER_TRANSACTION) {
                    transaction.commitAndGoOn();
                    unsent = 0;
                }
            }
            transaction.commit();
            return (int) resends.stream().filter(Resend::isMended).count();
        }
    }

    /** A source's tombstone means something, and an observation's never does. */
    private static boolean canBeSentAgain(Reject reject) {
        return !reject.getTruncated() && (reject.getValue() != null || reject.getSource() != null);
    }

    private Resend asItCame(Waiting waiting) {
        ByteBuffer key = waiting.reject().getKey();
        ProducerRecord<byte[], byte[]> observation = new ProducerRecord<>(
                cluster.topic(Topic.OBSERVATIONS),
                key == null ? null : Chunks.bytesOf(key),
                Chunks.bytesOf(waiting.reject().getValue()));
        return new Resend(List.of(replacing(waiting, null), observation), true);
    }

    /** In order of their readings' times, since records that had no time were not merged by it. */
    private List<Resend> remapped(List<Waiting> waiting) {
        if (waiting.isEmpty()) {
            return List.of();
        }
        ObservationCodec observations = new ObservationCodec(cluster.wire());
        List<Map.Entry<Waiting, Mapped>> all = new ArrayList<>();
        try (Panels panels = Panels.follow(cluster)) {
            // Those of a panel that is gone, or no longer has a source, stay as they are.
            for (DefinedPanel defined : panels.all()) {
                List<Waiting> own = waiting.stream()
                        .filter(each -> defined.id().name().equals(each.reject().getPanel()))
                        .toList();
                if (!own.isEmpty() && Source.of(defined.panel()).isPresent()) {
                    List<Mapped> mapped = new Remapper(cluster, defined)
                            .map(own.stream().map(Waiting::reject).toList());
                    IntStream.range(0, own.size()).forEach(i -> all.add(Map.entry(own.get(i), mapped.get(i))));
                }
            }
        }
        return all.stream()
                .sorted(Comparator.comparingLong(entry -> entry.getValue().earliestMillis()))
                .map(entry -> resendOf(entry.getKey(), entry.getValue(), observations))
                .toList();
    }

    private Resend resendOf(Waiting waiting, Mapped mapped, ObservationCodec observations) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        records.add(replacing(
                waiting, mapped.reject(codec, Instant.now()).map(Keyed::value).orElse(null)));
        mapped.observations()
                .forEach(observation ->
                        records.add(cluster.record(Topic.OBSERVATIONS, observations.encode(observation))));
        return new Resend(records, mapped.problem().isEmpty());
    }

    private ProducerRecord<byte[], byte[]> replacing(Waiting waiting, byte @Nullable [] value) {
        byte[] key = waiting.key().getBytes(StandardCharsets.UTF_8);
        return new ProducerRecord<>(cluster.topic(Topic.REJECTS), waiting.partition(), key, value);
    }

    private List<Waiting> read(Predicate<Reject> chosen) {
        Map<String, Waiting> byKey = new LinkedHashMap<>();
        try (TopicReader reader = new TopicReader(cluster, Topic.REJECTS)) {
            reader.readToEnd(record -> {
                byKey.remove(record.key());
                Optional.ofNullable(record.value())
                        .map(codec::decode)
                        .filter(chosen)
                        .ifPresent(reject ->
                                byKey.put(record.key(), new Waiting(record.key(), record.partition(), reject)));
            });
        }
        return byKey.values().stream()
                .sorted(Comparator.comparing(waiting -> waiting.reject().getRejectedAt()))
                .toList();
    }
}

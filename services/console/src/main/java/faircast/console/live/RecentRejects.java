package faircast.console.live;

import faircast.Reject;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.JsonRecords;
import faircast.kafka.wire.RejectCodec;
import faircast.kafka.wire.Wire;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The newest rejects that have not been sent again. */
public final class RecentRejects implements Follower.View {
    public static final int KEPT = 1_000;

    private static final int MAX_TEXT = 500;

    private final RejectCodec codec;
    private final Map<String, Entry> byId = new HashMap<>();
    private final NavigableSet<Entry> newestFirst = new TreeSet<>(
            Comparator.comparing(Entry::rejectedAt, Comparator.reverseOrder()).thenComparing(Entry::id));

    /** A reject, with the start of its original key and value. Its id is its key on the rejects topic. */
    public record Entry(
            String id,
            String reason,
            String message,
            @Nullable String panel,
            Instant rejectedAt,
            @Nullable String key,
            @Nullable String value) {}

    RecentRejects(Wire wire) {
        this.codec = new RejectCodec(wire);
    }

    @Override
    public synchronized void accept(Received record) {
        Optional.ofNullable(byId.remove(record.key())).ifPresent(newestFirst::remove);
        byte[] value = record.value();
        if (value == null) {
            return;
        }
        Reject reject = codec.decode(value);
        Entry entry = new Entry(
                record.key(),
                reject.getReason(),
                reject.getMessage(),
                reject.getPanel(),
                reject.getRejectedAt(),
                start(reject.getKey()),
                start(reject.getValue()));
        byId.put(entry.id(), entry);
        newestFirst.add(entry);
        if (newestFirst.size() > KEPT) {
            byId.remove(Objects.requireNonNull(newestFirst.pollLast()).id());
        }
    }

    public synchronized List<Entry> newestFirst() {
        return List.copyOf(newestFirst);
    }

    private static @Nullable String start(@Nullable ByteBuffer original) {
        if (original == null) {
            return null;
        }
        String text = JsonRecords.text(Chunks.bytesOf(original));
        return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "…" : text;
    }
}

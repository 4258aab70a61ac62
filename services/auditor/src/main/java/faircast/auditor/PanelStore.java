package faircast.auditor;

import faircast.fairness.AuditStore;
import faircast.kafka.wire.Chunking;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One panel's part of a task's state store.
 *
 * <p>Every write is also a changelog record, and those are limited to 1 MiB, so a long value is cut into chunks. The
 * first is stored under the key, after the number of chunks; the others are under keys that start with a byte that is
 * invalid in UTF-8, so that they cannot clash.
 */
final class PanelStore implements AuditStore {
    private static final Chunking CHUNKING = new Chunking(768 * 1_024);
    private static final byte NOT_UTF_8 = (byte) 0xFF;

    private final KeyValueStore<Bytes, byte[]> store;
    private final String prefix;

    PanelStore(KeyValueStore<Bytes, byte[]> store, String prefix) {
        this.store = store;
        this.prefix = prefix;
    }

    @Override
    public Optional<byte[]> get(String key) {
        byte[] first = store.get(chunkKey(key, 0));
        if (first == null) {
            return Optional.empty();
        }
        List<byte[]> chunks = new ArrayList<>(List.of(Arrays.copyOfRange(first, Integer.BYTES, first.length)));
        for (int chunk = 1; chunk < chunkCount(first); chunk++) {
            chunks.add(store.get(chunkKey(key, chunk)));
        }
        return Optional.of(Chunking.join(chunks));
    }

    @Override
    public void put(String key, byte[] value) {
        List<byte[]> chunks = CHUNKING.cut(value);
        deleteChunks(key, chunks.size());
        byte[] first = chunks.get(0);
        store.put(
                chunkKey(key, 0),
                ByteBuffer.allocate(Integer.BYTES + first.length)
                        .putInt(chunks.size())
                        .put(first)
                        .array());
        for (int chunk = 1; chunk < chunks.size(); chunk++) {
            store.put(chunkKey(key, chunk), chunks.get(chunk));
        }
    }

    @Override
    public void delete(String key) {
        deleteChunks(key, 0);
    }

    @Override
    public List<String> keys(String from, String to, int limit) {
        List<String> keys = new ArrayList<>();
        Bytes end = chunkKey(to, 0);
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(chunkKey(from, 0), end)) {
            while (keys.size() < limit && entries.hasNext()) {
                Bytes key = entries.next().key;
                if (!key.equals(end)) {
                    keys.add(new String(key.get(), StandardCharsets.UTF_8).substring(prefix.length()));
                }
            }
        }
        return keys;
    }

    /** The panel's first keys. Every key starts with a lower-case letter, and so sorts before {@code ~}. */
    List<String> firstKeys(int limit) {
        return keys("", "~", limit);
    }

    private void deleteChunks(String key, int from) {
        byte[] first = store.get(chunkKey(key, 0));
        for (int chunk = from; first != null && chunk < chunkCount(first); chunk++) {
            store.put(chunkKey(key, chunk), null);
        }
    }

    private static int chunkCount(byte[] first) {
        return ByteBuffer.wrap(first).getInt();
    }

    private Bytes chunkKey(String key, int chunk) {
        byte[] text = (prefix + key).getBytes(StandardCharsets.UTF_8);
        return Bytes.wrap(
                chunk == 0
                        ? text
                        : ByteBuffer.allocate(1 + text.length + Integer.BYTES)
                                .put(NOT_UTF_8)
                                .put(text)
                                .putInt(chunk)
                                .array());
    }
}

package faircast.forecaster.store;

import faircast.core.state.UnreadableStateException;
import faircast.kafka.wire.Chunking;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A place in a store, reached by a path of names and numbers. It holds either further places, or one value of any
 * size, which is kept in chunks that each fit in a changelog record.
 */
public final class StorePath {
    private static final Chunking CHUNKING = new Chunking(512 * 1_024);

    private final KeyValueStore<Bytes, byte[]> store;
    private final byte[] path;

    public StorePath(KeyValueStore<Bytes, byte[]> store) {
        this(store, new byte[0]);
    }

    private StorePath(KeyValueStore<Bytes, byte[]> store, byte[] path) {
        this.store = store;
        this.path = path;
    }

    public StorePath at(String name) {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        return new StorePath(
                store,
                extended(Integer.BYTES + text.length)
                        .putInt(text.length)
                        .put(text)
                        .array());
    }

    /** The sign is flipped so that the store's order of bytes is the order of numbers. */
    public StorePath at(long number) {
        return new StorePath(
                store, extended(Long.BYTES).putLong(number ^ Long.MIN_VALUE).array());
    }

    /** Writes a value where there is none, or where the old one was smaller than a chunk. */
    public void put(byte[] value) {
        List<byte[]> chunks = CHUNKING.cut(value);
        for (int index = 0; index < chunks.size(); index++) {
            store.put(chunk(index), chunks.get(index));
        }
        if (isFull(chunks.get(chunks.size() - 1))) {
            store.put(chunk(chunks.size()), new byte[0]);
        }
    }

    /** Throws {@link UnreadableStateException} if only a part of the value is there. */
    public byte @Nullable [] find() {
        byte[] first = store.get(chunk(0));
        if (first == null || !isFull(first)) {
            return first;
        }
        List<byte[]> chunks = new ArrayList<>(List.of(first));
        while (isFull(chunks.get(chunks.size() - 1))) {
            chunks.add(required(store.get(chunk(chunks.size()))));
        }
        return Chunking.join(chunks);
    }

    /** The last chunk is never full, even if that makes it empty, and so marks the end. */
    private static boolean isFull(byte[] chunk) {
        return chunk.length == CHUNKING.size();
    }

    public byte[] get() {
        return required(find());
    }

    /** Removes the value, if there is one. */
    public void remove() {
        int index = 0;
        byte[] part;
        do {
            part = store.delete(chunk(index++));
        } while (part != null && isFull(part));
    }

    /** Removes a value that is smaller than a chunk, without the cost of reading it. */
    public void removeSmall() {
        remove(0);
    }

    /** Removes a value whose length is known, without the cost of reading it. */
    void remove(int length) {
        for (int index = 0; index <= length / CHUNKING.size(); index++) {
            store.put(chunk(index), null);
        }
    }

    /** Removes every value at or under this place. */
    public void clear() {
        keys().forEach(key -> store.put(key, null));
    }

    /** The names of the places directly under this one. It reads all that is under them, so it is for recovery. */
    public List<String> names() {
        return scan(key -> {
            byte[] text = new byte[key.getInt()];
            key.get(text);
            return new String(text, StandardCharsets.UTF_8);
        });
    }

    /** Like {@link #names}, ascending. */
    public List<Long> numbers() {
        return scan(key -> key.getLong() ^ Long.MIN_VALUE);
    }

    private <T> List<T> scan(Function<ByteBuffer, T> child) {
        return keys().stream()
                .map(key -> child.apply(ByteBuffer.wrap(key.get()).position(path.length)))
                .distinct()
                .toList();
    }

    private List<Bytes> keys() {
        List<Bytes> keys = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.prefixScan(Bytes.wrap(path), new BytesSerializer())) {
            entries.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    private Bytes chunk(int index) {
        return Bytes.wrap(extended(Integer.BYTES).putInt(index).array());
    }

    private ByteBuffer extended(int length) {
        return ByteBuffer.allocate(path.length + length).put(path);
    }

    private byte[] required(byte @Nullable [] value) {
        if (value == null) {
            throw new UnreadableStateException("the store lacks the value at " + Bytes.wrap(path));
        }
        return value;
    }
}

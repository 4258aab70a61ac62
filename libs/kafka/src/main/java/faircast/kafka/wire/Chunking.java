package faircast.kafka.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts a value into chunks that each fit in a Kafka record, which is limited to 1 MiB. That holds for a state store's
 * values too, since each is also a record of its changelog.
 *
 * @param size the bytes in every chunk but the last
 */
public record Chunking(int size) {
    /** How many chunks a value of this length takes. An empty value takes one. */
    public int count(int length) {
        return Math.max(1, (length + size - 1) / size);
    }

    /** A value that fits in one chunk is not copied. */
    public List<byte[]> cut(byte[] value) {
        if (value.length <= size) {
            return List.of(value);
        }
        return IntStream.range(0, count(value.length))
                .mapToObj(index -> Arrays.copyOfRange(value, index * size, Math.min(value.length, (index + 1) * size)))
                .toList();
    }

    public static byte[] join(List<byte[]> chunks) {
        if (chunks.size() == 1) {
            return chunks.get(0);
        }
        ByteBuffer whole = ByteBuffer.allocate(
                chunks.stream().mapToInt(chunk -> chunk.length).sum());
        chunks.forEach(whole::put);
        return whole.array();
    }
}

package faircast.kafka.wire;

import faircast.Chunk;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Makes a value's {@link Chunk} records, under its checksum, and puts one value's together again. */
public final class Chunks {
    private static final Chunking CHUNKING = new Chunking(512 * 1_024);

    private final Map<Integer, Chunk> pieces = new HashMap<>();

    public static List<Chunk> split(byte[] value) {
        long checksum = checksum(value);
        List<byte[]> cut = CHUNKING.cut(value);
        return IntStream.range(0, cut.size())
                .mapToObj(index -> new Chunk(index, cut.size(), checksum, ByteBuffer.wrap(cut.get(index))))
                .toList();
    }

    /** How many records {@link #split} makes of a value. */
    public static int count(byte[] value) {
        return CHUNKING.count(value.length);
    }

    /**
     * Takes a piece, in any order, and returns the value if that completes it. A piece replaces an earlier one at its
     * place, and pieces of different editions are never joined.
     */
    public Optional<byte[]> add(Chunk chunk) {
        pieces.put(chunk.getIndex(), chunk);
        if (pieces.size() < chunk.getCount()) {
            return Optional.empty();
        }
        List<byte[]> joined = new ArrayList<>();
        for (int index = 0; index < chunk.getCount(); index++) {
            Chunk piece = pieces.get(index);
            if (piece == null || piece.getChecksum() != chunk.getChecksum()) {
                return Optional.empty();
            }
            joined.add(bytesOf(piece.getData()));
        }
        byte[] value = Chunking.join(joined);
        if (checksum(value) != chunk.getChecksum()) {
            throw new BadRecordException(RejectReason.UNREADABLE, "its pieces do not match their checksum");
        }
        return Optional.of(value);
    }

    void removeIf(Predicate<Integer> index) {
        pieces.keySet().removeIf(index);
    }

    boolean isEmpty() {
        return pieces.isEmpty();
    }

    /** The content of an Avro bytes field. */
    public static byte[] bytesOf(ByteBuffer field) {
        byte[] bytes = new byte[field.remaining()];
        field.duplicate().get(bytes);
        return bytes;
    }

    private static long checksum(byte[] value) {
        CRC32 checksum = new CRC32();
        checksum.update(value);
        return checksum.getValue();
    }
}

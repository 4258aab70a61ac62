package faircast.forecaster.ingest;

import faircast.core.intake.Reading;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.kafka.wire.PanelId;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BiConsumer;

/**
 * Readings on their way from one input partition to one shard, in order of arrival. Each has its record's own bytes
 * beside it, since the shard may still reject it. They stay encoded, and are taken one at a time.
 */
public final class ReadingBatch {
    private static final int FORMAT = 1;

    private final byte[] bytes;
    private final StateReader in;
    private final Header header;
    private int remaining;

    /**
     * Where a batch comes from and goes to.
     *
     * @param version the version of the panel that its readings were checked against
     * @param source the input partition
     */
    public record Header(PanelId panel, int version, String shard, int source) {}

    public ReadingBatch(byte[] bytes) {
        this.bytes = bytes;
        this.in = new StateReader("a batch of readings", bytes, FORMAT);
        this.header = new Header(new PanelId(in.readText(), in.readLong()), in.readInt(), in.readText(), in.readInt());
        this.remaining = in.readInt();
    }

    public Header header() {
        return header;
    }

    /** The whole batch as it came, with the readings that have been taken. */
    public byte[] bytes() {
        return bytes;
    }

    public boolean hasNext() {
        return remaining > 0;
    }

    public void takeNext(BiConsumer<Reading, RawRecord> taker) {
        remaining--;
        taker.accept(Reading.restore(in), RawRecord.restore(in));
    }

    public void takeAll(BiConsumer<Reading, RawRecord> taker) {
        while (hasNext()) {
            takeNext(taker);
        }
    }

    /** Takes the readings that are left, as the bytes of a batch of their own. */
    public byte[] takeRest() {
        Builder rest = new Builder(header);
        takeAll(rest::add);
        return rest.toBytes();
    }

    /** Encodes readings as they are added. */
    static final class Builder {
        private final StateWriter out = new StateWriter(FORMAT);
        private final Header header;
        private final int countOffset;
        private int count;

        Builder(Header header) {
            this.header = header;
            out.writeText(header.panel.name());
            out.writeLong(header.panel.generation());
            out.writeInt(header.version);
            out.writeText(header.shard);
            out.writeInt(header.source);
            this.countOffset = out.size();
            out.writeInt(0);
        }

        void add(Reading reading, RawRecord record) {
            reading.save(out);
            record.save(out);
            count++;
        }

        /** All the batches of a shard have one key, and so go to one task. */
        String key() {
            return header.panel.name() + "/" + header.shard;
        }

        int count() {
            return count;
        }

        int size() {
            return out.size();
        }

        /** The count comes before the readings, and is filled in now that it is known. */
        byte[] toBytes() {
            return ByteBuffer.wrap(out.toBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(countOffset, count)
                    .array();
        }
    }
}

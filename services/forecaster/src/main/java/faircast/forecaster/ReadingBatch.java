package faircast.forecaster;

import faircast.core.intake.Reading;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.kafka.wire.PanelId;
import java.util.ArrayList;
import java.util.List;

/**
 * Readings on their way from one input partition to one shard, in order of arrival.
 *
 * @param version the version of the panel that they were admitted under
 * @param source the input partition
 */
record ReadingBatch(PanelId panel, int version, String shard, int source, List<Entry> entries) {
    private static final int FORMAT = 1;

    record Entry(Reading reading, RawRecord original) {}

    /** What is left after some entries. */
    ReadingBatch after(int count) {
        return new ReadingBatch(panel, version, shard, source, entries.subList(count, entries.size()));
    }

    byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeText(panel.name());
        out.writeLong(panel.generation());
        out.writeInt(version);
        out.writeText(shard);
        out.writeInt(source);
        out.writeInt(entries.size());
        for (Entry entry : entries) {
            entry.reading().save(out);
            entry.original().save(out);
        }
        return out.toBytes();
    }

    static ReadingBatch fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a batch of readings", bytes, FORMAT);
        PanelId panel = new PanelId(in.readText(), in.readLong());
        ReadingBatch batch = new ReadingBatch(panel, in.readInt(), in.readText(), in.readInt(), new ArrayList<>());
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            batch.entries.add(new Entry(Reading.restore(in), RawRecord.restore(in)));
        }
        return batch;
    }
}

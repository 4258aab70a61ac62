package faircast.forecaster.store;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Small values by name, of which a transaction changes many, and which are read only on a restart. A record for each
 * would cost more than the work that changed it, so a transaction's changes are appended as one part, and the parts are
 * merged when most of what they hold has been replaced.
 */
public final class StoredMap {
    private static final int FORMAT = 1;
    private static final int MAX_ENTRIES_PER_NAME = 8;
    private static final int MIN_ENTRIES_TO_MERGE = 64;

    private final StepValues parts;
    /** Release 1.0 has a value for each name here, which stays until the first merge. */
    private final StorePath singles;

    private final Map<String, byte[]> unwritten = new LinkedHashMap<>();
    private boolean hasSingles = true;
    private long entries;
    private long names;

    public StoredMap(StorePath parts, StorePath singles) {
        this.parts = new StepValues(parts);
        this.singles = singles;
    }

    /** All that has been written. */
    public Map<String, byte[]> read() {
        Map<String, byte[]> values = new HashMap<>();
        if (hasSingles) {
            singles.names().forEach(name -> values.put(name, singles.at(name).get()));
            hasSingles = !values.isEmpty();
        }
        entries = values.size();
        for (byte[] part : parts.between(0, Long.MAX_VALUE).values()) {
            StateReader in = new StateReader("the progress of a shard's series", part, FORMAT);
            for (int remaining = in.readInt(); remaining > 0; remaining--, entries++) {
                values.put(in.readText(), in.readBytes());
            }
        }
        values.values().removeIf(value -> value.length == 0);
        names = values.size();
        return values;
    }

    /** An empty value removes the name. */
    public void put(String name, byte[] value) {
        unwritten.put(name, value);
    }

    public void write() {
        if (unwritten.isEmpty()) {
            return;
        }
        names = Math.max(names, unwritten.size());
        if (entries >= Math.max(MIN_ENTRIES_TO_MERGE, MAX_ENTRIES_PER_NAME * names)) {
            Map<String, byte[]> merged = read();
            merged.putAll(unwritten);
            merged.values().removeIf(value -> value.length == 0);
            if (hasSingles) {
                singles.clear();
            }
            parts.removeBefore(Long.MAX_VALUE);
            entries = 0;
            append(merged);
        } else {
            append(unwritten);
        }
        unwritten.clear();
    }

    private void append(Map<String, byte[]> values) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(values.size());
        values.forEach((name, value) -> {
            out.writeText(name);
            out.writeBytes(value);
        });
        parts.put(parts.last().map(last -> last + 1).orElse(0L), out.toBytes());
        entries += values.size();
    }
}

package faircast.core.snapshot;

import faircast.core.state.NewerFormatException;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.state.UnreadableStateException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/**
 * What an engine has learned, in named sections.
 *
 * <pre>
 * snapshot = format, count, section...
 * section  = name, content, checksum of both
 * content  = its own version, fields...
 * </pre>
 *
 * <p>Each stage of the engine and each model owns one section, so one can be added, dropped or given a new layout
 * without touching the rest. Format 1 had no sections: it is their fields end to end, each in its version 1.
 */
public final class Snapshot {
    public static final int UNSECTIONED_FORMAT = 1;

    private static final int FORMAT = 2;
    private static final String WHAT = "the engine's snapshot";

    private final Map<String, byte[]> sections = new LinkedHashMap<>();

    /** Opens a snapshot of any format up to this release's. */
    public static StateReader open(byte[] bytes) {
        return new StateReader(WHAT, bytes, FORMAT);
    }

    /** Reads the sections of a snapshot that has them, and verifies their checksums. */
    public static Snapshot read(StateReader in) {
        Snapshot snapshot = new Snapshot();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            String name = in.readText();
            byte[] content = in.readBytes();
            if (in.readLong() != checksum(name, content)) {
                throw new UnreadableStateException(WHAT + " is damaged: a section does not match its checksum");
            }
            snapshot.sections.put(name, content);
        }
        in.requireEnd();
        return snapshot;
    }

    public void put(String name, int version, Consumer<StateWriter> save) {
        StateWriter out = new StateWriter(version);
        save.accept(out);
        sections.put(name, out.toBytes());
    }

    /** Restores a section that every snapshot has, and removes it. */
    public void take(String name, int newestVersion, Consumer<StateReader> restore) {
        if (!takeIfPresent(name, newestVersion, restore)) {
            // The checksums held, so any other sections are what a newer release has in its place.
            requireAllTaken();
            throw new UnreadableStateException(WHAT + " is damaged: it has no section " + name);
        }
    }

    /** Restores a section and removes it, or returns false if there is none. */
    public boolean takeIfPresent(String name, int newestVersion, Consumer<StateReader> restore) {
        byte[] content = sections.remove(name);
        if (content != null) {
            StateReader in = new StateReader("the section " + name + " of " + WHAT, content, newestVersion);
            restore.accept(in);
            in.requireEnd();
        }
        return content != null;
    }

    /** Moves the sections whose names begin with a prefix to a snapshot of their own. */
    public Snapshot takeAll(String prefix) {
        Snapshot taken = new Snapshot();
        sections.forEach((name, content) -> {
            if (name.startsWith(prefix)) {
                taken.sections.put(name, content);
            }
        });
        sections.keySet().removeAll(taken.sections.keySet());
        return taken;
    }

    /** A section that nothing took belongs to a stage of a newer release, and would be lost at the next save. */
    public void requireAllTaken() {
        if (!sections.isEmpty()) {
            throw new NewerFormatException(WHAT + " has sections that this release does not know, " + sections.keySet()
                    + "; it was written by a newer Faircast");
        }
    }

    public byte[] toBytes() {
        int size = sections.values().stream()
                .mapToInt(content -> content.length + 128)
                .sum();
        StateWriter out = new StateWriter(FORMAT, size);
        out.writeInt(sections.size());
        sections.forEach((name, content) -> {
            out.writeText(name);
            out.writeBytes(content);
            out.writeLong(checksum(name, content));
        });
        return out.toBytes();
    }

    private static long checksum(String name, byte[] content) {
        CRC32 checksum = new CRC32();
        checksum.update(name.getBytes(StandardCharsets.UTF_8));
        checksum.update(content);
        return checksum.getValue();
    }
}

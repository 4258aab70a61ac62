package faircast.tables.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps what can be read only once in a temporary file, because a table may take more than one pass. */
public final class TempFiles {
    private static final Map<Object, Path> KEPT = new HashMap<>();
    private static final Map<Path, List<Path>> UNPACKED = new HashMap<>();

    private TempFiles() {}

    static synchronized Path ofStandardInput() throws IOException {
        Path copy = KEPT.get(System.in);
        if (copy == null) {
            copy = filled(create(), System.in);
            KEPT.put(System.in, copy);
        }
        return copy;
    }

    static synchronized Path ofPipe(Path pipe) throws IOException {
        Path copy = KEPT.get(pipe);
        if (copy == null) {
            try (InputStream bytes = Files.newInputStream(pipe)) {
                copy = filled(create(), bytes);
            }
            KEPT.put(pipe, copy);
        }
        return copy;
    }

    /** An empty file, which is deleted when the program ends. */
    public static Path create() {
        try {
            Path file = Files.createTempFile("faircast-", ".input");
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary file: " + e.getMessage(), e);
        }
    }

    /** What a packed file holds. */
    static synchronized Path ofUnpacked(Path packed, InputStream bytes) throws IOException {
        Path copy = create();
        UNPACKED.computeIfAbsent(packed, unused -> new ArrayList<>()).add(copy);
        return filled(copy, bytes);
    }

    /** Deletes the copies that reading a file has left, for a program that reads it again and again. */
    public static synchronized void deleteUnpacked(Path packed) throws IOException {
        for (Path copy : Objects.requireNonNullElse(UNPACKED.remove(packed), List.<Path>of())) {
            deleteUnpacked(copy);
            Files.deleteIfExists(copy);
        }
    }

    private static Path filled(Path copy, InputStream bytes) throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            bytes.transferTo(out);
        }
        return copy;
    }
}

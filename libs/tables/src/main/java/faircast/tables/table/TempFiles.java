package faircast.tables.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Keeps what can be read only once in a temporary file, because a table may take more than one pass. */
final class TempFiles {
    private static final Map<Object, Path> KEPT = new HashMap<>();

    private TempFiles() {}

    static synchronized Path ofStandardInput() throws IOException {
        Path copy = KEPT.get(System.in);
        if (copy == null) {
            copy = of(System.in);
            KEPT.put(System.in, copy);
        }
        return copy;
    }

    static synchronized Path ofPipe(Path pipe) throws IOException {
        Path copy = KEPT.get(pipe);
        if (copy == null) {
            try (InputStream bytes = Files.newInputStream(pipe)) {
                copy = of(bytes);
            }
            KEPT.put(pipe, copy);
        }
        return copy;
    }

    static Path of(InputStream bytes) throws IOException {
        Path copy = Files.createTempFile("faircast-", ".input");
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            bytes.transferTo(out);
        }
        return copy;
    }
}

package faircast.tables.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** A file's first and last bytes, one character each, once it is out of any gzip. */
public record FileEnds(boolean isGzipped, String start, String end) {
    private static final int KEPT = 16;

    /** Reads the file through, and so throws if its gzip or zip is broken. */
    public static FileEnds of(Path path) throws IOException {
        String first = new UnpackedFile(path, false, Optional.empty()).start();
        if (first.startsWith("PK\u0003\u0004")) {
            UnpackedFile.zip(path).close();
        }
        UnpackedFile file = new UnpackedFile(path, first.startsWith("\u001f\u008b"), Optional.empty());
        try (UnpackedFile.Opened opened = file.open()) {
            return new FileEnds(file.gzipped(), file.start(), endOf(opened.bytes()));
        }
    }

    private static String endOf(InputStream bytes) throws IOException {
        byte[] buffer = new byte[1 << 16];
        String end = "";
        for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
            int kept = Math.min(KEPT, count);
            end = end.substring(Math.max(0, end.length() - KEPT))
                    + new String(buffer, count - kept, kept, StandardCharsets.ISO_8859_1);
        }
        return end;
    }
}

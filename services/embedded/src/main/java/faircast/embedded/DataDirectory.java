package faircast.embedded;

import faircast.core.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A directory that one process at a time keeps its data in. The lock is released when the process ends, however it
 * ends.
 */
public final class DataDirectory implements AutoCloseable {
    /** The version of the directory's layout and of all that is stored in it. */
    private static final String FORMAT = "1";

    // Closing any channel to a file drops all of the process's locks on it, so a second one must never be opened.
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lockFile;

    private DataDirectory(Path path, FileChannel lockFile) {
        this.path = path;
        this.lockFile = lockFile;
    }

    /** Creates the directory if need be. Throws {@link InputException} if it is in use, is a newer release's, or cannot be written to. */
    public static DataDirectory lock(Path given) {
        try {
            Files.createDirectories(given);
            Path path = given.toRealPath();
            if (HELD_HERE.contains(path)) {
                throw inUse(given);
            }
            requireOurFormat(given);
            FileChannel file =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (file.tryLock() == null) {
                file.close();
                throw inUse(given);
            }
            HELD_HERE.add(path);
            return new DataDirectory(path, file);
        } catch (IOException e) {
            throw new InputException(
                    "cannot keep data in " + given + ", which must be a directory that can be written to;"
                            + " choose another with --data-dir",
                    e);
        }
    }

    /** A broker and RocksDB both rewrite files as they open them, so a newer release's must be refused first. */
    private static void requireOurFormat(Path directory) throws IOException {
        Path file = directory.resolve("format");
        String format = Files.exists(file) ? Files.readString(file).strip() : "";
        if (format.isEmpty()) {
            Files.writeString(file, FORMAT + "\n");
        } else if (!format.equals(FORMAT)) {
            throw new InputException("the data directory " + directory + " has format " + format
                    + ", and this release reads format " + FORMAT + "; use the newer Faircast that wrote it");
        }
    }

    public Path path() {
        return path;
    }

    /** An instance name for the process that uses this directory, which is the same at every start. */
    public String identity() {
        Path file = path.resolve("identity");
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.writeString(file, UUID.randomUUID().toString());
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            lockFile.close();
            HELD_HERE.remove(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputException inUse(Path path) {
        return new InputException("another faircast is using the data directory " + path
                + "; stop it, or choose another with --data-dir");
    }
}

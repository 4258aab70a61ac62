package faircast.tables.output;

import faircast.core.InputException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * A result file that appears whole or not at all. It is written beside its place and moved there by {@link #commit};
 * closing it before that leaves what was there. A name that ends in {@code .gz} is gzipped.
 */
public final class OutputFile implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    /** Those being written, so that one result is not moved over another. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final Path draft;
    private final OutputStream stream;
    private final Writer writer;

    private OutputFile(Path target, Path draft, OutputStream stream) {
        this.target = target;
        this.draft = draft;
        if (!draft.equals(target)) {
            OPEN.add(target.normalize());
        }
        this.stream = stream;
        this.writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), BUFFER);
    }

    /** Starts a file, making its folder if need be. It refuses to replace any of the inputs. */
    public static OutputFile create(Path path, Collection<Path> inputs) {
        try {
            requireReplaceable(path, inputs);
            Path target = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
            if (OPEN.contains(target.normalize())) {
                throw new InputException("cannot write " + path + ": another result has that name; choose another");
            }
            Path draft = draftOf(target);
            OutputStream file = Files.newOutputStream(draft);
            boolean zipped = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
            return new OutputFile(target, draft, zipped ? new QuickGzip(file) : new BufferedOutputStream(file));
        } catch (IOException e) {
            throw new InputException("cannot write " + path + ": " + reason(e), e);
        }
    }

    /** Writes a whole text file. */
    public static void write(Path path, Collection<Path> inputs, String text) {
        try (OutputFile file = create(path, inputs)) {
            file.writer.write(text);
            file.commit();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + path + ": " + reason(e), e);
        }
    }

    /** For text, in UTF-8. Use either this or {@link #stream}. */
    public Writer writer() {
        return writer;
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() {
        try {
            writer.close();
            if (!draft.equals(target)) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + target + ": " + reason(e), e);
        }
    }

    @Override
    public void close() {
        OPEN.remove(target.normalize());
        try (stream) {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + target + ": " + reason(e), e);
        }
    }

    private static void requireReplaceable(Path path, Collection<Path> inputs) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException("cannot write " + path + ": it is a folder");
        }
        for (Path input : inputs) {
            if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                throw new InputException("cannot write " + path + ": it is one of the inputs; choose another name");
            }
        }
    }

    /** A device or a pipe cannot be replaced, so it is written to directly. */
    private static Path draftOf(Path target) throws IOException {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            return target;
        }
        Path draft = target.resolveSibling(".faircast-" + UUID.randomUUID() + ".part");
        Path folder = draft.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        draft.toFile().deleteOnExit();
        return draft;
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is not a folder";
        }
        return e instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : String.valueOf(e.getMessage());
    }

    /** Digits pack little better at higher levels, which are several times slower. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream file) throws IOException {
            super(file, BUFFER);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}

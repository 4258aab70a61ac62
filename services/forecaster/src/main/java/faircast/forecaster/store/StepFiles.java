package faircast.forecaster.store;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file for each of a run of steps, in a directory of its own. It is a cache, outside the transaction and the
 * changelog: a file may be missing, torn or stale, so its reader must be able to check it and to do without it.
 * It is safe between threads.
 */
public final class StepFiles {
    private static final Logger LOG = LoggerFactory.getLogger(StepFiles.class);

    private final File directory;
    private final NavigableSet<Long> steps = new TreeSet<>();
    private boolean hasWarned;

    public StepFiles(Path directory) {
        this.directory = directory.toFile();
        Stream.of(Objects.requireNonNullElse(this.directory.list(), new String[0]))
                .filter(name -> name.matches("-?\\d{1,18}"))
                .forEach(name -> steps.add(Long.parseLong(name)));
    }

    /** Writes a step's file, and removes those before another step. */
    public synchronized void put(long step, byte[] value, long keptFrom) {
        if (steps.isEmpty()) {
            directory.mkdirs();
        } else if (steps.first() < keptFrom) {
            // Writing over an old file's pages takes a fraction of the time that new ones do.
            fileOf(Objects.requireNonNull(steps.pollFirst())).renameTo(fileOf(step));
        }
        removeBefore(keptFrom);
        // Not a channel, which keeps a native buffer of the largest size that it has written.
        try (RandomAccessFile out = new RandomAccessFile(fileOf(step), "rw")) {
            steps.add(step);
            out.write(value);
            out.setLength(value.length);
        } catch (IOException e) {
            if (!hasWarned) {
                hasWarned = true;
                LOG.warn("Late values will be slower to score, because a file cannot be written: {}", e.getMessage());
            }
        }
    }

    public Optional<byte[]> find(long step) {
        try (InputStream in = new FileInputStream(fileOf(step))) {
            return Optional.of(in.readAllBytes());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private void removeBefore(long step) {
        while (!steps.isEmpty() && steps.first() < step) {
            fileOf(Objects.requireNonNull(steps.pollFirst())).delete();
        }
    }

    /** Removes the directory too. */
    public synchronized void clear() {
        removeBefore(Long.MAX_VALUE);
        directory.delete();
    }

    private File fileOf(long step) {
        return new File(directory, Long.toString(step));
    }
}

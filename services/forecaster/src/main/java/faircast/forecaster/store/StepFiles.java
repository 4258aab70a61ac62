package faircast.forecaster.store;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

    public void put(long step, byte[] value) {
        if (steps.isEmpty()) {
            directory.mkdirs();
        }
        // Not a channel, which an interrupt would close, and which keeps a native buffer of the largest size written.
        try (OutputStream out = new FileOutputStream(fileOf(step))) {
            steps.add(step);
            out.write(value);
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

    public void removeBefore(long step) {
        while (!steps.isEmpty() && steps.first() < step) {
            fileOf(Objects.requireNonNull(steps.pollFirst())).delete();
        }
    }

    /** Removes the directory too. */
    public void clear() {
        removeBefore(Long.MAX_VALUE);
        directory.delete();
    }

    private File fileOf(long step) {
        return new File(directory, Long.toString(step));
    }
}

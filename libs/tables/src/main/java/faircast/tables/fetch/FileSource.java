package faircast.tables.fetch;

import faircast.core.InputException;
import faircast.core.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** A file that another program replaces, or writes to, from time to time. */
final class FileSource implements Source {
    /** Some files never end their last line. One that is seen for the first time is believed after this long. */
    private static final Duration SETTLING_MID_LINE = Duration.ofSeconds(30);

    private final Path path;
    private final Pause pause;

    FileSource(Path path, Pause pause) {
        if (!Files.isRegularFile(path)) {
            throw new InputException("cannot read " + path + ": "
                    + (Files.exists(path) ? "only a plain file can be read again" : "there is no such file"));
        }
        this.path = path;
        this.pause = pause;
    }

    @Override
    public String origin() {
        return path.toString();
    }

    @Override
    public Optional<Version> copyTo(Path copy, Version known, Progress progress) throws InterruptedException {
        try {
            Version version = version();
            if (version.equals(known)) {
                return Optional.empty();
            }
            if (age().compareTo(SETTLING) < 0) {
                pause.of(SETTLING.minus(age()));
            }
            try (OutputStream out = Files.newOutputStream(copy)) {
                Files.copy(path, out);
            }
            if (!version().equals(version)) {
                throw FetchFailure.passing(origin(), "it changed while it was read");
            }
            boolean stopsMidLine = Contents.of(copy, origin()).stopsMidLine();
            if (stopsMidLine && known.equals(Version.NONE) && age().compareTo(SETTLING_MID_LINE) < 0) {
                throw FetchFailure.passing(
                        origin(),
                        "its last line has no end, so it is taken once it has not changed for "
                                + SETTLING_MID_LINE.toSeconds() + " s");
            }
            return Optional.of(version);
        } catch (NoSuchFileException e) {
            throw FetchFailure.passing(origin(), "there is no such file");
        } catch (IOException e) {
            throw FetchFailure.passing(
                    origin(),
                    e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage()));
        }
    }

    private Version version() throws IOException {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return new Version(file.size() + " " + file.lastModifiedTime() + " " + file.fileKey(), "");
    }

    /** A file server's clock may be ahead of ours. */
    private Duration age() throws IOException {
        return Duration.between(Files.getLastModifiedTime(path).toInstant(), Instant.now())
                .abs();
    }
}

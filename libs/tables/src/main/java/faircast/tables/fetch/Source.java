package faircast.tables.fetch;

import faircast.core.InputException;
import faircast.core.Progress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Where a data file comes from. */
public sealed interface Source permits WebSource, FileSource {
    /** A file that changed less than this long ago may still be being written. */
    Duration SETTLING = Duration.ofSeconds(2);

    /**
     * What tells one state of a source from the next. Either part may be empty.
     *
     * @param tag an ETag, or a file's size and time
     * @param lastModified as the server wrote it
     */
    record Version(String tag, String lastModified) {
        static final Version NONE = new Version("", "");
    }

    /** How long is waited, so that a test need not. */
    interface Pause {
        void of(Duration time) throws InterruptedException;
    }

    /** A URL, or else a file's path. */
    static Source of(String typed, Map<String, String> environment) {
        Pause sleep = time -> Thread.sleep(time.toMillis());
        return isUrl(typed)
                ? new WebSource(WebAddress.parse(typed), new HttpGet(environment, HttpGet.MAX_SILENCE), sleep)
                : new FileSource(pathOf(typed), sleep);
    }

    static Path pathOf(String typed) {
        try {
            return Path.of(typed);
        } catch (InvalidPathException e) {
            throw new InputException("cannot read " + typed + ": " + e.getReason(), e);
        }
    }

    static boolean isUrl(String typed) {
        return typed.matches("(?is)[a-z][a-z0-9+]+://.*");
    }

    /** As messages name it. It has no secrets. */
    String origin();

    /** Writes a whole copy, or throws {@link FetchFailure}. Absent if the source is still at the known version. */
    Optional<Version> copyTo(Path copy, Version known, Progress progress) throws InterruptedException;
}

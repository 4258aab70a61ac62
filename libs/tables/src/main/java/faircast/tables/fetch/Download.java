package faircast.tables.fetch;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.table.InputFile;
import faircast.tables.table.TempFiles;
import java.nio.file.Path;
import java.time.Duration;

/** Fetches a URL for a command that reads it once, with a few tries. */
public final class Download {
    private static final int MAX_TRIES = 3;
    private static final Duration MAX_WAIT = Duration.ofMinutes(1);

    private Download() {}

    /** Throws {@link InputException} if the address is at fault, and else {@link FetchFailure}. */
    public static InputFile of(Source source, Progress progress) {
        try {
            return of(source, time -> Thread.sleep(time.toMillis()), progress);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw FetchFailure.passing(source.origin(), "the command was stopped");
        }
    }

    static InputFile of(Source source, Source.Pause pause, Progress progress) throws InterruptedException {
        Path copy = TempFiles.create();
        for (int tries = 1; ; tries++) {
            try {
                source.copyTo(copy, Source.Version.NONE, progress);
                return InputFile.copyOf(source.origin(), copy);
            } catch (FetchFailure e) {
                if (!e.mayPass()) {
                    throw new InputException(String.valueOf(e.getMessage()), e);
                }
                Duration wait =
                        Duration.ofSeconds(Math.max(tries, e.retryAfter().toSeconds()));
                if (tries == MAX_TRIES || wait.compareTo(MAX_WAIT) > 0) {
                    throw e;
                }
                progress.note(e.getMessage() + "; trying again in " + wait.toSeconds() + " s");
                pause.of(wait);
            }
        }
    }
}

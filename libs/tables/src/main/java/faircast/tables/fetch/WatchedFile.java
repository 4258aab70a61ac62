package faircast.tables.fetch;

import faircast.core.Progress;
import faircast.tables.table.InputFile;
import faircast.tables.table.TempFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A source that is fetched again and again. A new copy is judged against the last one that was kept. */
public final class WatchedFile implements AutoCloseable {
    /** Ends the message for a file that looks cut short beside the last. */
    public static final String IF_WHOLE = "; if it is whole, start this command again";

    private final Source source;
    private Path kept = TempFiles.create();
    private Path fresh = TempFiles.create();
    private Optional<Source.Version> keptVersion = Optional.empty();
    private Optional<Source.Version> freshVersion = Optional.empty();
    private boolean keptEndsItsLines;

    public WatchedFile(Source source) {
        this.source = source;
    }

    /** Fetches, and returns whether the bytes differ from those that were kept. Throws {@link FetchFailure}. */
    public boolean refresh(Progress progress) throws InterruptedException {
        freshVersion = Optional.empty();
        try {
            TempFiles.deleteUnpacked(fresh);
            TempFiles.deleteUnpacked(kept);
            Optional<Source.Version> fetched = source.copyTo(fresh, keptVersion.orElse(Source.Version.NONE), progress);
            if (fetched.isEmpty()) {
                return false;
            }
            if (keptVersion.isPresent() && Files.mismatch(fresh, kept) < 0) {
                keptVersion = fetched;
                return false;
            }
            requireNotCut();
            freshVersion = fetched;
            return true;
        } catch (IOException e) {
            throw FetchFailure.passing(source.origin(), "its copy cannot be read (" + e.getMessage() + ")");
        }
    }

    /** The copy that was fetched last. */
    public InputFile newest() {
        return InputFile.copyOf(source.origin(), freshVersion.isPresent() ? fresh : kept);
    }

    /** Makes the newest copy the one that later ones are compared with. Until then it is fetched anew each time. */
    public void keep() {
        if (freshVersion.isEmpty()) {
            return;
        }
        try {
            keptEndsItsLines = !Contents.of(fresh, source.origin()).stopsMidLine();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Path free = kept;
        kept = fresh;
        fresh = free;
        keptVersion = freshVersion;
        freshVersion = Optional.empty();
    }

    @Override
    public void close() {
        try {
            for (Path copy : new Path[] {kept, fresh}) {
                TempFiles.deleteUnpacked(copy);
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void requireNotCut() throws IOException {
        if (keptEndsItsLines && Contents.of(fresh, source.origin()).stopsMidLine()) {
            throw FetchFailure.passing(source.origin(), "it seems cut short: its last line has no end" + IF_WHOLE);
        }
        if (Contents.isStartOf(fresh, kept)) {
            throw FetchFailure.passing(
                    source.origin(), "it seems cut short: it is only the start of the last one" + IF_WHOLE);
        }
    }
}

package faircast.embedded;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The room that is left on the disk of a data directory, at one moment. A disk whose size is not known has a total of 0. */
public record DiskSpace(Path directory, long freeBytes, long totalBytes) {
    private static final long MEBIBYTE = 1 << 20;

    /** With less, a write is soon to fail halfway. Kafka's mapped index files then raise errors that name no cause. */
    private static final long MIN_FREE_BYTES = 64 * MEBIBYTE;

    /** A disk is low with under a tenth of it free, unless that is still more than this. */
    private static final long AMPLE_BYTES = 5_120 * MEBIBYTE;

    /** The directory need not exist yet. */
    public static DiskSpace of(Path directory) {
        File existing = directory.toAbsolutePath().toFile();
        while (!existing.exists() && existing.getParentFile() != null) {
            existing = existing.getParentFile();
        }
        return new DiskSpace(directory, existing.getUsableSpace(), existing.getTotalSpace());
    }

    /** The free space under which there is a {@link #warning}. On a small disk it is still well ahead of a stop. */
    public long lowBytes() {
        return totalBytes == 0 ? 0 : Math.max(2 * MIN_FREE_BYTES, Math.min(AMPLE_BYTES, totalBytes / 10));
    }

    public Optional<String> warning() {
        if (freeBytes >= lowBytes()) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "The disk of %s is nearly full, with %,d MiB free. Faircast will stop at %d MiB, so make room.",
                directory,
                freeBytes / MEBIBYTE,
                MIN_FREE_BYTES / MEBIBYTE));
    }

    /** Throws if a server should not start, or go on. */
    public void requireRoom() {
        if (totalBytes > 0 && freeBytes < MIN_FREE_BYTES) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "the disk of %s is full, with %d MiB free where %d are needed; make room without deleting anything in that directory, and start again",
                    directory,
                    freeBytes / MEBIBYTE,
                    MIN_FREE_BYTES / MEBIBYTE));
        }
    }
}

package faircast.tables.parquet;

import java.io.IOException;

/** The error for a file that does not follow the format. A user can do nothing with the details, so they are its cause. */
final class Damage {
    private static final String MESSAGE =
            "it is a Parquet file that is damaged or cut short; download or save it again";

    private Damage() {}

    static IOException of(Throwable cause) {
        return new IOException(MESSAGE, cause);
    }

    static void unless(boolean isSound) throws IOException {
        if (!isSound) {
            throw new IOException(MESSAGE);
        }
    }
}

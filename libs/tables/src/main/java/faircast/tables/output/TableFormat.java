package faircast.tables.output;

import faircast.core.settings.Settings;
import java.nio.file.Path;

/** How a result table is stored. */
public enum TableFormat {
    CSV,
    PARQUET;

    /** CSV, unless the name says otherwise. */
    public static TableFormat of(Path file) {
        return file.toString().matches("(?is).*\\.parquet(\\.gz)?") ? PARQUET : CSV;
    }

    public String fileName(String stem) {
        return stem + "." + Settings.word(this);
    }
}

package faircast.tables.table;

import java.nio.file.Path;

/**
 * A file to read, which may be a copy of what the user named.
 *
 * @param origin what the user named: a path, {@code -}, or a URL without its secrets
 */
public record InputFile(Path path, String origin, Kind kind) {
    /** What a mistake in a row does. */
    public enum Kind {
        /** It stops the reading. */
        WHOLE,
        /** Each line stands alone, and a bad one is set aside in {@link TableFile#badLines}. */
        LINES
    }

    public static InputFile of(Path path) {
        return copyOf(path.toString(), path);
    }

    public static InputFile copyOf(String origin, Path copy) {
        return new InputFile(copy, origin, Kind.WHOLE);
    }

    /** As messages name it. */
    public String name() {
        return origin.equals(TableFile.STANDARD_INPUT) ? "standard input" : origin;
    }
}

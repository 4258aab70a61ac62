package faircast.tables.table;

import faircast.core.InputException;

/** The cause of an {@link InputException} for a file that has no data yet. */
public final class NoRows extends Exception {
    private static final long serialVersionUID = 1L;

    private NoRows() {}

    public static InputException error(String message) {
        return new InputException(message, new NoRows());
    }
}

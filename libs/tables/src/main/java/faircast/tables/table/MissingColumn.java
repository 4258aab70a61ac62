package faircast.tables.table;

import faircast.core.InputException;

/** The cause of an {@link InputException} for a column that a setting names, and a file lacks. */
public final class MissingColumn extends Exception {
    private static final long serialVersionUID = 1L;

    private MissingColumn() {}

    public static InputException error(String message) {
        return new InputException(message, new MissingColumn());
    }
}

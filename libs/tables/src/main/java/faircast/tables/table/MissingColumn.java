package faircast.tables.table;

import faircast.core.InputException;

/** The cause of an {@link InputException} for a column that a setting names, and a file lacks. */
public final class MissingColumn extends Exception {
    private static final long serialVersionUID = 1L;

    private final String name;

    private MissingColumn(String name) {
        this.name = name;
    }

    public static InputException error(String name, String message) {
        return new InputException(message, new MissingColumn(name));
    }

    public String name() {
        return name;
    }
}

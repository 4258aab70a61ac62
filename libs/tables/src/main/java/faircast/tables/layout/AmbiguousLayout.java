package faircast.tables.layout;

/** A choice that only the user can make. It has a provisional answer, with which a file can still be inspected. */
public final class AmbiguousLayout extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String key;
    private final String provisional;

    public AmbiguousLayout(String message, String key, String provisional) {
        super(message);
        this.key = key;
        this.provisional = provisional;
    }

    public String key() {
        return key;
    }

    public String provisional() {
        return provisional;
    }
}

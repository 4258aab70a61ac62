package faircast.core.state;

/** A stored value has a format that only a newer release knows. It must be left as it is, and never rebuilt. */
public final class NewerFormatException extends UnreadableStateException {
    private static final long serialVersionUID = 1L;

    public NewerFormatException(String message) {
        super(message);
    }
}

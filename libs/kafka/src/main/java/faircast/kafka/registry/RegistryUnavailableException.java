package faircast.kafka.registry;

import org.jspecify.annotations.Nullable;

/** The registry gave no usable answer. The record may be valid, so it should be tried again and not rejected. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RegistryUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

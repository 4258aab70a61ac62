package faircast.kafka.registry;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;

/** Where a request's {@code Authorization} header comes from. It is safe between threads. */
interface Authorization {
    /** Throws {@link RegistryUnavailableException} if it takes a token that cannot be had now. */
    Optional<String> header(Deadline deadline) throws InterruptedException;

    /** Drops a header that got a 401. Returns whether asking again may give another. */
    default boolean discard(String refused) {
        return false;
    }

    static String basic(String userInfo) {
        return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8));
    }

    /** A token is checked before it is sent, because the HTTP client's own error would print it. */
    static boolean fitsHeader(String text) {
        return text.matches("[!-~]+");
    }
}

package faircast.console.port;

import faircast.core.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the port listens, and who may read it.
 *
 * @param token what each request must carry, as a bearer token or as the password of any user
 * @param guardedByProxy whether the operator has said that a proxy decides who gets through
 */
public record Access(InetAddress host, Optional<String> token, boolean guardedByProxy) {
    public static final Access LOOPBACK = of("127.0.0.1", Optional.empty(), false);

    private static final String TOKEN_FORM = "[!-~]{16,}";
    private static final String LOCAL_NAME = "(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?";

    public Access {
        if (token.filter(text -> !text.matches(TOKEN_FORM)).isPresent()) {
            throw new InputException("the token must be 16 or more ASCII characters, with no spaces");
        }
        if (!host.isLoopbackAddress() && token.isEmpty() && !guardedByProxy) {
            throw new InputException(
                    "other machines can reach " + host.getHostAddress()
                            + ", so set FAIRCAST_TOKEN or --token-file; or, if a proxy decides who gets through, say --guarded-by-proxy");
        }
    }

    public static Access of(String host, Optional<String> token, boolean guardedByProxy) {
        try {
            return new Access(InetAddress.getAllByName(host)[0], token, guardedByProxy);
        } catch (UnknownHostException e) {
            throw new InputException("--host is \"" + host + "\", which is not an address of this machine", e);
        }
    }

    /**
     * Guards against DNS rebinding: a web page can point its own host name at loopback, and could then read the
     * answers.
     */
    boolean allowsHost(@Nullable String header) {
        return !host.isLoopbackAddress()
                || guardedByProxy
                || String.valueOf(header).matches(LOCAL_NAME);
    }

    boolean allowsCredentials(@Nullable String header) {
        return token.map(wanted -> MessageDigest.isEqual(bytes(offered(String.valueOf(header))), bytes(wanted)))
                .orElse(true);
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return host.getHostAddress();
    }

    private static String offered(String header) {
        String[] parts = header.strip().split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1];
        }
        try {
            String pair = parts.length == 2 && parts[0].equalsIgnoreCase("Basic")
                    ? new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8)
                    : "";
            return pair.substring(pair.indexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

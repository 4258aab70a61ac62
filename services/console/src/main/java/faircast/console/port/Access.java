package faircast.console.port;

import faircast.core.InputException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the port listens, and who may use it.
 *
 * @param token what each request must carry, as a bearer token or as the password of any user
 * @param guardedByProxy whether the operator has said that a proxy decides who gets through
 * @param publicAddress where people reach the console, if the operator has said
 */
public record Access(InetAddress host, Optional<String> token, boolean guardedByProxy, Optional<URI> publicAddress) {
    public static final Access LOOPBACK = of("127.0.0.1", Optional.empty(), false);

    private static final String TOKEN_FORM = "[!-~]{16,}";
    private static final String LOCAL_NAME = "(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?";
    private static final String NUMERIC_NAME = "(?i)(\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\da-f:.]+])(:\\d+)?";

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
            return new Access(InetAddress.getAllByName(host)[0], token, guardedByProxy, Optional.empty());
        } catch (UnknownHostException e) {
            throw new InputException("--host is \"" + host + "\", which is not an address of this machine", e);
        }
    }

    /** The same, with the address under which people reach the console. It may have a path, as under a proxy. */
    public Access reachedAt(String address) {
        String form =
                "the console's address must be a URL such as https://faircast.example.com, with no user, query or fragment";
        try {
            URI parsed = new URI(new URI(address.strip()).toASCIIString());
            if (!String.valueOf(parsed.getScheme()).matches("https?")
                    || parsed.getHost() == null
                    || parsed.getUserInfo() != null
                    || parsed.getQuery() != null
                    || parsed.getFragment() != null) {
                throw new InputException(form);
            }
            return new Access(host, token, guardedByProxy, Optional.of(parsed));
        } catch (URISyntaxException e) {
            throw new InputException(form);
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

    /**
     * Whether a write comes from a program, which sends none of a browser's headers, or from the console's own page.
     *
     * <p>A page that has pointed its own host name at this port is of the same origin, as far as the browser knows. It
     * lacks the token. Where there is no token, the origin must have a name that nobody else can point anywhere.
     */
    boolean allowsWrite(@Nullable String origin, @Nullable String fetchSite, @Nullable String hostHeader) {
        if (fetchSite != null && !fetchSite.equals("same-origin")) {
            return false;
        }
        if (origin == null
                || publicAddress
                        .map(Access::originOf)
                        .filter(origin::equalsIgnoreCase)
                        .isPresent()) {
            return true;
        }
        String name = origin.replaceFirst("^https?://", "");
        boolean isSameOrigin = !name.equals(origin) && (fetchSite != null || name.equalsIgnoreCase(hostHeader));
        return isSameOrigin && (token.isPresent() || name.matches(LOCAL_NAME) || name.matches(NUMERIC_NAME));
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

    /** As a browser writes it, without the scheme's usual port. */
    private static String originOf(URI address) {
        int usual = address.getScheme().equals("https") ? 443 : 80;
        boolean hasPort = address.getPort() >= 0 && address.getPort() != usual;
        return address.getScheme() + "://" + address.getHost() + (hasPort ? ":" + address.getPort() : "");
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

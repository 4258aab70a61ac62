package faircast.tables.fetch;

import faircast.core.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** An http or https URL. Its user, password and query are taken for secrets, and are never shown. */
final class WebAddress {
    /** What a browser escapes for its user, and {@link URI} refuses. */
    private static final Pattern UNESCAPED = Pattern.compile("[ \"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})");

    private final URI uri;

    private WebAddress(URI uri) {
        this.uri = uri;
    }

    static WebAddress parse(String typed) {
        return uriOf(typed)
                .flatMap(WebAddress::of)
                .orElseThrow(() -> new InputException(
                        typed.matches("(?is)https?:.*")
                                ? "the URL cannot be read; it needs a host, and any @, / or # in its password must be written as %40, %2F or %23"
                                : "only http and https URLs are fetched; download the file first, or pipe it to -"));
    }

    /** Where a redirect leads, if that is a web address too. */
    Optional<WebAddress> resolve(String location) {
        // URI follows an older rule, by which a lone query would replace the path's last segment too.
        return uriOf(location.startsWith("?") ? uri.getRawPath() + location : location)
                .map(uri::resolve)
                .flatMap(WebAddress::of);
    }

    /** What is asked for, without the user and password, which a proxy would otherwise see in the request's line. */
    URI target() {
        return URI.create(server() + uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery()));
    }

    /** The value of the Authorization header, if the URL has a user. */
    Optional<String> authorization() {
        return Optional.ofNullable(uri.getUserInfo())
                .map(user -> user.contains(":") ? user : user + ":")
                .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8)));
    }

    boolean isSecure() {
        return uri.getScheme().equalsIgnoreCase("https");
    }

    /** Whether another is the same server, or its move to https, and so may have the same secrets. */
    boolean sharesSecretsWith(WebAddress other) {
        return uri.getHost().equalsIgnoreCase(other.uri.getHost())
                && uri.getPort() == other.uri.getPort()
                && (other.isSecure() || !isSecure());
    }

    @Override
    public String toString() {
        return server() + uri.getPath().replaceAll("\\p{Cntrl}", " ") + (uri.getRawQuery() == null ? "" : "?...");
    }

    private String server() {
        return uri.getScheme().toLowerCase(Locale.ROOT) + "://" + uri.getHost()
                + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
    }

    private static Optional<WebAddress> of(URI uri) {
        boolean isWeb = uri.getHost() != null
                && uri.getPort() <= 65_535
                && String.valueOf(uri.getScheme()).matches("(?i)https?");
        return isWeb ? Optional.of(new WebAddress(uri)) : Optional.empty();
    }

    private static Optional<URI> uriOf(String text) {
        try {
            return Optional.of(new URI(UNESCAPED
                    .matcher(text.strip())
                    .replaceAll(found -> URLEncoder.encode(found.group(), StandardCharsets.UTF_8)
                            .replace("+", "%20"))));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}

package faircast.console.webhook;

import faircast.console.live.AlertFilter;
import faircast.core.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/**
 * Where alerts are posted, and which. The address's path and query may be a secret, as the token is.
 *
 * @param name names the consumer group that keeps its offsets in the alerts topic; processes with one name share the
 *     work
 */
public record Target(String name, URI address, Optional<String> token, AlertFilter filter) {
    public Target {
        if (!name.matches("[A-Za-z0-9._-]{1,50}")) {
            throw new InputException(
                    "the webhook's name must be up to 50 letters, digits, dots, dashes and underscores");
        }
        if (token.filter(text -> !text.matches("[!-~]+")).isPresent()) {
            throw new InputException("FAIRCAST_WEBHOOK_TOKEN must be ASCII characters, with no spaces");
        }
    }

    /** Parses an address. No error message quotes it, as it may hold a secret. */
    public static URI parseAddress(String text) {
        try {
            URI address = new URI(text.strip());
            if (address.getUserInfo() != null) {
                throw new InputException("the webhook's address must not hold credentials; set FAIRCAST_WEBHOOK_TOKEN");
            }
            if (address.getHost() == null
                    || address.getPort() > 65_535
                    || !String.valueOf(address.getScheme()).matches("https?")) {
                throw notAnAddress();
            }
            return address;
        } catch (URISyntaxException e) {
            throw notAnAddress();
        }
    }

    /** Names only the host. */
    @Override
    public String toString() {
        return "the webhook at " + address.getHost();
    }

    private static InputException notAnAddress() {
        return new InputException("the webhook's address must be a URL that starts with http:// or https://");
    }
}

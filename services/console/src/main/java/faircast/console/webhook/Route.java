package faircast.console.webhook;

import faircast.console.live.AlertEvent;
import faircast.console.live.AlertFilter;
import faircast.console.live.Alerts;
import faircast.console.webhook.format.Format;
import faircast.core.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.Set;

/**
 * Where alerts are posted, which, and in what form. The address's path and query may be a secret, as the token is.
 *
 * @param name names the consumer group that keeps its place in the alerts topic; of the processes with one name, one
 *     posts at a time
 * @param token a bearer token; for PagerDuty, the routing key
 * @param severities none for all
 * @param incidents whether threshold alerts of linked series are posted together
 */
public record Route(
        String name,
        URI address,
        Optional<String> token,
        Format format,
        AlertFilter filter,
        Set<String> severities,
        boolean incidents) {
    public Route {
        if (!name.matches("[A-Za-z0-9._-]{1,50}")) {
            throw new InputException(
                    "the webhook's name must be up to 50 letters, digits, dots, dashes and underscores");
        }
        if (token.filter(text -> !text.matches("[!-~]+")).isPresent()) {
            throw new InputException("the webhook's token must be ASCII characters, with no spaces");
        }
        if (format == Format.PAGERDUTY && token.isEmpty()) {
            throw new InputException("PagerDuty needs the integration's key, as a route's routing-key,"
                    + " or for --webhook in FAIRCAST_WEBHOOK_TOKEN");
        }
        for (String severity : severities) {
            if (!Alerts.SEVERITIES.contains(severity)) {
                throw new InputException("\"" + severity + "\" is not a severity; the severities are "
                        + String.join(", ", Alerts.SEVERITIES));
            }
        }
        if (format == Format.ALERTMANAGER && address.getPath().matches("/?") && address.getQuery() == null) {
            address = address.resolve("/api/v2/alerts");
        }
    }

    /** Programs that read the plain body expect one for each alert. */
    public static boolean hasIncidentsByDefault(Format format) {
        return format != Format.JSON;
    }

    /** Parses an address. No error message quotes it, as it may hold a secret. */
    public static URI parseAddress(String text) {
        try {
            URI address = new URI(text.strip());
            if (address.getUserInfo() != null) {
                throw new InputException("the webhook's address must not hold credentials;"
                        + " set FAIRCAST_WEBHOOK_TOKEN, or a route's token");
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

    boolean wants(AlertEvent event) {
        return filter.test(event) && (severities.isEmpty() || severities.contains(event.severity()));
    }

    /** Of the address, it names only the host. */
    @Override
    public String toString() {
        return "the route " + name + " to " + address.getHost();
    }

    private static InputException notAnAddress() {
        return new InputException("the webhook's address must be a URL that starts with http:// or https://");
    }
}

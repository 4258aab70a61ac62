package faircast.cli;

import faircast.console.live.AlertFilter;
import faircast.console.port.Access;
import faircast.console.webhook.Route;
import faircast.console.webhook.RoutesFile;
import faircast.console.webhook.format.Format;
import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who may use the port, and where alerts are posted. Tokens are never arguments, which any user of a machine can see. */
final class ConsoleOptions {
    @Option(names = "--host", paramLabel = "ADDRESS", description = "Where the port listens. Default: ${DEFAULT-VALUE}")
    private String host = Loopback.HOST;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token that the port asks for. Default: FAIRCAST_TOKEN holds it.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--guarded-by-proxy",
            description = "Says that a proxy decides who reaches the port, so that it needs no token.")
    private boolean guardedByProxy;

    @Option(
            names = "--console-url",
            paramLabel = "URL",
            description =
                    "Where people reach the console, for links. Default: FAIRCAST_CONSOLE_URL, or the port's own address.")
    private @Nullable String consoleUrl;

    @Option(
            names = "--routes",
            paramLabel = "FILE",
            description = "Says which alerts the console posts where. Default: FAIRCAST_ROUTES names it.")
    private @Nullable Path routesFile;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Where the console posts alerts. Default: FAIRCAST_WEBHOOK, or nowhere.")
    private @Nullable String webhook;

    @Option(
            names = "--webhook-format",
            paramLabel = "FORMAT",
            description = "json, slack, teams, pagerduty or alertmanager. Default: FAIRCAST_WEBHOOK_FORMAT, or json.")
    private @Nullable String format;

    @Option(
            names = "--webhook-incidents",
            paramLabel = "true|false",
            arity = "0..1",
            fallbackValue = "true",
            description = "Whether linked series' threshold alerts are one post. Default: true, but for json.")
    private @Nullable Boolean incidents;

    @Option(names = "--webhook-panel", paramLabel = "NAME", description = "Posts only this panel's. Repeatable.")
    private List<String> panels = new ArrayList<>();

    @Option(names = "--webhook-kind", paramLabel = "KIND", description = "Likewise, by kind of alert.")
    private List<String> kinds = new ArrayList<>();

    @Option(names = "--webhook-group", paramLabel = "NAME", description = "Likewise, by group.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--webhook-name",
            paramLabel = "NAME",
            description = "Tells it from the cluster's other webhooks. Default: ${DEFAULT-VALUE}")
    private String name = "default";

    /** What a server is told of its port and its routes. */
    record Chosen(Access access, List<Route> routes) {
        static final Chosen LOCAL = new Chosen(Access.LOOPBACK, List.of());
    }

    Chosen choose(Set<Role> roles) {
        Optional<String> token = tokenFile == null ? variable("FAIRCAST_TOKEN") : Optional.of(read(tokenFile));
        Access access = Access.of(host, token, guardedByProxy);
        Optional<String> address = Optional.ofNullable(consoleUrl).or(() -> variable("FAIRCAST_CONSOLE_URL"));
        return new Chosen(address.map(access::reachedAt).orElse(access), routes(roles));
    }

    /** The roles may share one environment, so a process without the console leaves the routes file unread. */
    private List<Route> routes(Set<Role> roles) {
        if ((webhook != null || routesFile != null) && !roles.contains(Role.CONSOLE)) {
            throw new InputException(
                    (webhook != null ? "--webhook" : "--routes") + " needs the console among the roles");
        }
        List<Route> routes = new ArrayList<>();
        Optional.ofNullable(routesFile)
                .or(() -> variable("FAIRCAST_ROUTES").map(Path::of))
                .filter(unused -> roles.contains(Role.CONSOLE))
                .ifPresent(file -> routes.addAll(RoutesFile.read(file, System.getenv())));
        webhookRoute().ifPresent(route -> {
            if (routes.stream().anyMatch(other -> other.name().equals(route.name()))) {
                throw new InputException(
                        "the routes file and the webhook both have the name " + name + "; change --webhook-name");
            }
            routes.add(route);
        });
        return routes;
    }

    private Optional<Route> webhookRoute() {
        AlertFilter filter = new AlertFilter(Set.copyOf(panels), Set.copyOf(kinds), Set.copyOf(groups), Set.of());
        Format chosen = Optional.ofNullable(format)
                .or(() -> variable("FAIRCAST_WEBHOOK_FORMAT"))
                .flatMap(word -> Settings.EMPTY.with("--webhook-format", word).choice("--webhook-format", Format.class))
                .orElse(Format.JSON);
        Optional<String> address = Optional.ofNullable(webhook).or(() -> variable("FAIRCAST_WEBHOOK"));
        boolean hasFilter = !(panels.isEmpty() && kinds.isEmpty() && groups.isEmpty());
        if (address.isEmpty() && (hasFilter || format != null || incidents != null)) {
            throw new InputException("a webhook's " + (hasFilter ? "filter" : "format")
                    + " needs its address, in --webhook or FAIRCAST_WEBHOOK");
        }
        return address.map(text -> new Route(
                name,
                Route.parseAddress(text),
                variable("FAIRCAST_WEBHOOK_TOKEN"),
                chosen,
                filter,
                Set.of(),
                Objects.requireNonNullElse(incidents, Route.hasIncidentsByDefault(chosen))));
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).map(String::strip).filter(text -> !text.isEmpty());
    }

    private static String read(Path file) {
        try {
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new InputException("cannot read the token in " + file, e);
        }
    }
}

package faircast.console.webhook;

import faircast.console.live.AlertFilter;
import faircast.console.webhook.format.Format;
import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.tables.PanelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file of routes. It is YAML as a panel file is, and no error message quotes an address or a token. */
public final class RoutesFile {
    private static final String SECTION = "routes";
    private static final String FORM =
            "under \"routes:\", write each route's name as a key, and its settings under that";
    private static final List<String> KEYS = List.of(
            "url", "format", "token", "routing-key", "incidents", "panel", "kind", "group", "series", "severity");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private final Settings settings;
    private final Map<String, String> environment;

    private RoutesFile(Settings settings, Map<String, String> environment) {
        this.settings = settings;
        this.environment = environment;
    }

    /** The environment has the value of each {@code ${NAME}} in an address or a token. */
    public static List<Route> read(Path path, Map<String, String> environment) {
        Settings all = settingsIn(path);
        if (all.entries().isEmpty()) {
            throw new InputException(path + " has no route; " + FORM);
        }
        for (String key : all.entries().keySet()) {
            // A key that has lost the space after its colon takes in the value, so it is not quoted.
            if (!key.matches(SECTION + "\\.[\\w-]+\\.[\\w-]+")) {
                throw new InputException(path + ": " + FORM
                        + ", with a space after each colon; a name has letters, digits, dashes and underscores");
            }
        }
        return all.namesUnder(SECTION).stream()
                .map(name -> {
                    try {
                        return new RoutesFile(under(all, SECTION + "." + name + "."), environment).route(name);
                    } catch (InputException e) {
                        throw new InputException(path + ", route " + name + ": " + e.getMessage(), e);
                    }
                })
                .toList();
    }

    private static Settings settingsIn(Path path) {
        try {
            return PanelFile.read(path);
        } catch (InputException e) {
            // That reader's advice is for panel files. Its cause may quote a line of the file, and so is dropped.
            throw new InputException(String.valueOf(e.getMessage())
                    .replaceFirst("(a panel file has|" + SECTION + " takes a value) .*", FORM));
        }
    }

    private static Settings under(Settings all, String prefix) {
        Map<String, List<String>> own = new TreeMap<>();
        all.entries().forEach((key, values) -> {
            if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), values);
            }
        });
        return Settings.of(own);
    }

    private Route route(String name) {
        settings.requireKnown(KEYS);
        Format format = settings.choice("format", Format.class).orElse(Format.JSON);
        if (settings.has(format == Format.PAGERDUTY ? "token" : "routing-key")) {
            throw new InputException("the format pagerduty takes a routing-key, and the other formats a token");
        }
        return new Route(
                name,
                Route.parseAddress(secret("url").orElseThrow(() -> new InputException("it needs a url"))),
                secret(format == Format.PAGERDUTY ? "routing-key" : "token"),
                format,
                // Commas part only the values that cannot hold one.
                new AlertFilter(
                        Set.copyOf(settings.items("panel")),
                        Set.copyOf(settings.items("kind")),
                        Set.copyOf(settings.texts("group")),
                        Set.copyOf(settings.texts("series"))),
                Set.copyOf(settings.items("severity")),
                settings.flag("incidents").orElse(Route.hasIncidentsByDefault(format)));
    }

    private Optional<String> secret(String key) {
        if (settings.texts(key).size() > 1) {
            throw new InputException(key + " takes one value, not a list");
        }
        return settings.text(key)
                .map(text -> VARIABLE.matcher(text)
                        .replaceAll(match -> Matcher.quoteReplacement(variable(match.group(1), key)))
                        .strip());
    }

    private String variable(String name, String key) {
        return Optional.ofNullable(environment.get(name))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .orElseThrow(() -> new InputException(key + " needs the variable " + name + ", which is not set"));
    }
}

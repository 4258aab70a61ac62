package faircast.console.live;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.fairness.alerts.Alert;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which alerts someone wants. An empty set asks for all; an alert with no group or series matches none that is named. */
public record AlertFilter(Set<String> panels, Set<String> kinds, Set<String> groups, Set<String> series)
        implements Predicate<AlertEvent> {
    public static final List<String> KINDS =
            Stream.of(Alert.Kind.values()).map(Settings::word).toList();

    public AlertFilter {
        kinds.forEach(AlertFilter::requireKind);
    }

    public static void requireKind(String kind) {
        if (!KINDS.contains(kind)) {
            throw new InputException(
                    "\"" + kind + "\" is not a kind of alert; the kinds are " + String.join(", ", KINDS));
        }
    }

    @Override
    public boolean test(AlertEvent event) {
        return allows(panels, event.panel())
                && allows(kinds, event.kind())
                && allows(groups, event.group())
                && allows(series, event.series());
    }

    private static boolean allows(Set<String> wanted, @Nullable String value) {
        return wanted.isEmpty() || (value != null && wanted.contains(value));
    }
}

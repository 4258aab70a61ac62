package faircast.cli;

import faircast.core.settings.Settings;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How one version of a panel's settings differs from another. */
record SettingsChange(Settings before, Settings after) {

    /** Makes the same change to other settings, and leaves the rest of those alone. */
    Settings applyTo(Settings other) {
        SortedMap<String, List<String>> entries = new TreeMap<>(other.entries());
        keys().forEach(key ->
                entries.compute(key, (unused, old) -> after.entries().get(key)));
        return new Settings(entries);
    }

    /** One for each setting that differs. */
    List<String> lines() {
        return keys().map(key -> key + ": " + shown(before, key) + " -> " + shown(after, key))
                .toList();
    }

    /** Those that differ, in order. */
    Stream<String> keys() {
        return Stream.concat(before.entries().keySet().stream(), after.entries().keySet().stream())
                .distinct()
                .sorted()
                .filter(key -> !Objects.equals(
                        before.entries().get(key), after.entries().get(key)));
    }

    private static String shown(Settings settings, String key) {
        return settings.has(key) ? String.join(", ", settings.texts(key)) : "(not set)";
    }
}

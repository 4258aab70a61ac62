package faircast.kafka.registry;

import faircast.core.settings.Spelling;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the registry's settings, and warns of each one that has no effect. It does not refuse them, since a file that
 * started an earlier release must still start. A warning never quotes a value, as any might be a misplaced secret.
 */
final class RegistrySettings {
    private static final List<String> KNOWN = Stream.of(Setting.values())
            .flatMap(setting -> setting.spellings().stream())
            .toList();
    /** No setting of Kafka's starts like this. It is wider than what the registry owns, to catch a mistyped prefix. */
    private static final Pattern MEANT_FOR_REGISTRY = Pattern.compile("(?i)schema|basic|bearer|.*registry");
    /** The other settings of Confluent's clients, without the prefix. They are no misspellings, so they get no hint. */
    private static final Pattern UNSUPPORTED = Pattern.compile(String.join(
            "|",
            "auto\\.register\\.schemas|normalize\\.schemas|use\\.(latest|schema)\\..*|latest\\.(cache|compatibility)\\..*",
            "(key|value)\\.(subject\\.name\\.strategy|schema\\.id\\..*)|context\\.name\\.strategy",
            "specific\\.avro\\..*|avro\\..*|max\\.schemas\\.per\\.subject|max\\.retries|retries\\.(max\\.)?wait\\.ms",
            "proxy\\.(host|port)|http\\.(connect|read)\\.timeout\\.ms|request\\.header\\..*",
            "bearer\\.auth\\.((scope|sub)\\.claim\\.name|custom\\.provider\\.class|client\\.assertion\\..*)"));

    /** Likewise, but without the prefix these are Kafka's. */
    private static final Pattern UNSUPPORTED_TLS = Pattern.compile("schema\\.registry\\.ssl\\."
            + "(protocol|provider|enabled\\.protocols|cipher\\.suites|.*\\.(algorithm|implementation|class)"
            + "|truststore\\.certificates|keystore\\.(key|certificate\\.chain))");

    private final Map<String, String> properties;
    private final Consumer<String> warnings;
    private final Set<Setting> used = EnumSet.noneOf(Setting.class);

    RegistrySettings(Map<String, String> properties, Consumer<String> warnings) {
        this.properties = new TreeMap<>(properties);
        this.warnings = warnings;
    }

    /** Whether it is set and not blank. Asking does not count as using it. */
    boolean has(Setting setting) {
        return valueOf(setting).filter(value -> !value.isBlank()).isPresent();
    }

    /** The value as it was written, for a password. */
    Optional<String> exact(Setting setting) {
        used.add(setting);
        return valueOf(setting);
    }

    /** The value without the spaces around it; absent if it is blank. */
    Optional<String> text(Setting setting) {
        return exact(setting).map(String::strip).filter(value -> !value.isEmpty());
    }

    /** Whether a setting that picks among words has picked this one. Asking does not count as using it. */
    boolean is(Setting setting, String word) {
        return valueOf(setting)
                .filter(value -> value.strip().equalsIgnoreCase(word))
                .isPresent();
    }

    /** Takes a source of credentials as used, if it names the one that is. */
    void confirm(Setting source, String word) {
        if (is(source, word)) {
            used.add(source);
        }
    }

    /** Kafka's own login, which the registry's may inherit. */
    SaslLogin kafkaLogin() {
        return new SaslLogin(properties);
    }

    void ignore(Setting setting, String reason) {
        used.add(setting);
        warn(keyOf(setting).orElse(setting.key()), reason);
    }

    void reportUnless(Setting source, List<String> words) {
        if (has(source) && words.stream().noneMatch(word -> is(source, word))) {
            ignore(source, "Faircast supports only " + String.join(", ", words));
        }
    }

    void reportUnknown() {
        for (String key : properties.keySet()) {
            String bare = key.startsWith(Setting.PREFIX) ? key.substring(Setting.PREFIX.length()) : key;
            if (UNSUPPORTED.matcher(bare).matches()
                    || UNSUPPORTED_TLS.matcher(key).matches()) {
                warn(key, "Faircast does not support it");
            } else if (!KNOWN.contains(key) && MEANT_FOR_REGISTRY.matcher(key).lookingAt()) {
                reportMisspelt(key);
            }
        }
    }

    private void reportMisspelt(String key) {
        // A line that lacks its equals sign is all key, secret included.
        Optional<String> runOn = KNOWN.stream()
                .filter(known -> key.startsWith(known) && "".equals(properties.get(key)))
                .findFirst();
        if (runOn.isPresent()) {
            warn(runOn.get(), "its line has no equals sign after that name");
        } else {
            // Without dots, since Spelling takes keys with the same last part for near ones, and many of these share
            // it.
            List<String> choices =
                    KNOWN.stream().map(known -> known.replace('.', ' ')).toList();
            String nearest = Spelling.nearest(key.replace('.', ' '), choices).orElseThrow();
            warn(key, "it is unknown; did you mean \"" + nearest.replace(' ', '.') + "\"?");
        }
    }

    /** A file pasted from Confluent Cloud has the address too. That is worth a word only if it is another one. */
    void reportOtherAddress(String address) {
        if (text(Setting.URL)
                .filter(url -> !url.replaceAll("/+$", "").equals(address))
                .isPresent()) {
            ignore(Setting.URL, "the registry's address comes from --registry, and is " + address);
        }
    }

    /** Call it last. The argument ends the sentence "Faircast gives the registry". */
    void reportUnused(String credentials) {
        for (Setting setting : Setting.values()) {
            if (!used.contains(setting) && has(setting)) {
                boolean isTls = setting.key().startsWith(Setting.PREFIX);
                ignore(setting, isTls ? "its store has no location" : "Faircast gives the registry " + credentials);
            }
            String other = properties.get(setting.key());
            if (other != null && !valueOf(setting).equals(Optional.of(other))) {
                warn(setting.key(), Setting.PREFIX + setting.key() + " is set too");
            }
        }
    }

    private void warn(String key, String reason) {
        warnings.accept("The registry setting " + key + " has no effect: " + reason);
    }

    private Optional<String> keyOf(Setting setting) {
        return setting.spellings().stream().filter(properties::containsKey).findFirst();
    }

    private Optional<String> valueOf(Setting setting) {
        return keyOf(setting).map(properties::get);
    }
}

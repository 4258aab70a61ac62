package faircast.kafka.registry;

import java.util.Map;

/** A connection's properties, among which are the registry's, under the names that Confluent's clients use. */
public record RegistryAccess(Map<String, String> properties) {
    /** Whether a client property is the registry's, not Kafka's. */
    public static boolean owns(String key) {
        return key.startsWith(Setting.PREFIX) || key.startsWith("basic.auth.") || key.startsWith("bearer.auth.");
    }

    /** Names the keys alone, as the values are secrets. */
    @Override
    public String toString() {
        return properties.keySet().toString();
    }
}

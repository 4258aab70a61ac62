package faircast.kafka.topics;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.kafka.wire.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;

/**
 * The operator's changes to the settings that topics are created with, for a cluster that refuses some. Each is a client
 * property {@code topics.SCOPE.SETTING}, where the scope is {@code all}, {@code internal} for those of Kafka Streams, or
 * a topic's name without the prefix. The narrower scope wins, and an empty value leaves the setting out.
 */
public final class TopicOverrides {
    /** What to add to a broker's refusal of a setting. */
    public static final String HINT =
            "a client property such as topics.all.segment.bytes= leaves a setting out (see docs/operations.md)";

    private static final String START = "topics.";
    private static final String ALL = "all";
    private static final String INTERNAL = "internal";
    private static final List<String> SCOPES = Stream.concat(
                    Stream.of(ALL, INTERNAL), Stream.of(Topic.values()).map(Settings::word))
            .toList();

    private final Map<String, Map<String, String>> byScope = new HashMap<>();

    /** Throws {@link InputException} for an override that is malformed, or would lose records. */
    public TopicOverrides(Map<String, String> clientProperties) {
        clientProperties.forEach((key, value) -> {
            if (key.startsWith(START)) {
                add(key, value.strip());
            }
        });
    }

    /** Whether the broker has refused to create a topic because of its settings. */
    public static boolean isRefusal(Throwable failure) {
        // Its subclasses are for other things, such as a missing ACL.
        return failure.getClass() == InvalidConfigurationException.class || failure instanceof PolicyViolationException;
    }

    public Map<String, String> applyTo(Topic topic, Map<String, String> settings) {
        return apply(Settings.word(topic), settings);
    }

    public Map<String, String> applyToInternal(Map<String, String> settings) {
        return apply(INTERNAL, settings);
    }

    private Map<String, String> apply(String scope, Map<String, String> settings) {
        Map<String, String> changed = new HashMap<>(settings);
        changed.putAll(byScope.getOrDefault(ALL, Map.of()));
        changed.putAll(byScope.getOrDefault(scope, Map.of()));
        changed.values().removeIf(String::isEmpty);
        return changed;
    }

    private void add(String key, String value) {
        String[] parts = key.split("\\.", 3);
        if (parts.length < 3 || !SCOPES.contains(parts[1])) {
            throw new InputException("the client property " + key
                    + " must be topics.SCOPE.SETTING, where SCOPE is one of " + String.join(", ", SCOPES));
        }
        if (parts[2].equals(TopicConfig.CLEANUP_POLICY_CONFIG)) {
            throw new InputException(
                    "the client property " + key + " cannot be used: under any other cleanup.policy than"
                            + " its own, a topic would lose records that are still needed");
        }
        byScope.computeIfAbsent(parts[1], unused -> new HashMap<>()).put(parts[2], value);
    }
}

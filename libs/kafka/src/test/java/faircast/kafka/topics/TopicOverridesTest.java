package faircast.kafka.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.kafka.wire.Topic;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TopicOverridesTest {
    private static final Map<String, String> OURS = Map.of("segment.ms", "1", "retention.ms", "2");

    @Test
    void theNarrowerScopeWinsAndAnEmptyValueLeavesASettingOut() {
        TopicOverrides overrides = new TopicOverrides(Map.of(
                "topics.all.segment.ms",
                "",
                "topics.alerts.segment.ms",
                "5",
                "topics.internal.min.insync.replicas",
                "2",
                "topic.retention.ms",
                "9"));

        assertThat(overrides.applyTo(Topic.SCORES, OURS)).isEqualTo(Map.of("retention.ms", "2"));
        assertThat(overrides.applyTo(Topic.ALERTS, OURS)).isEqualTo(Map.of("segment.ms", "5", "retention.ms", "2"));
        assertThat(overrides.applyToInternal(OURS)).isEqualTo(Map.of("min.insync.replicas", "2", "retention.ms", "2"));
    }

    @Test
    void aMissingScopeAndAnotherCleanupPolicyAreRefused() {
        assertThatThrownBy(() -> new TopicOverrides(Map.of("topics.segment.ms", "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("all, internal, observations");
        assertThatThrownBy(() -> new TopicOverrides(Map.of("topics.all.cleanup.policy", "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("would lose records");
    }
}

package faircast.trainer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class BacklogDetectorTest {
    private static final TopicPartition INPUT = new TopicPartition("routed", 0);

    private final BacklogDetector backlog = new BacklogDetector();

    private boolean existsAt(int second, long committed, long end) {
        return backlog.exists(Duration.ofSeconds(second).toNanos(), Map.of(INPUT, committed), () -> Map.of(INPUT, end));
    }

    @Test
    void aFewRecordsThatTakeLongAreABacklogUntilTheLastIsRead() {
        for (int second = 0; second < 30; second++) {
            assertThat(existsAt(second, second, 31)).isTrue();
        }
        assertThat(existsAt(30, 30, 31)).isFalse();
    }

    @Test
    void aFastFeedThatIsKeptUpWithIsNone() {
        existsAt(0, 0, 100_000);
        for (int second = 1; second < 30; second++) {
            assertThat(existsAt(second, 100_000L * second, 100_000L * (second + 1)))
                    .isFalse();
        }
    }
}

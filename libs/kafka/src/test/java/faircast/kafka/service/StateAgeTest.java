package faircast.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import faircast.kafka.SharedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.Topic;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedCluster.class)
class StateAgeTest {
    private static final FileTime LONG_AGO = FileTime.from(Instant.now().minus(Duration.ofDays(8)));

    @Test
    void stateIsAsOldAsItsLastUseAndNotItsFirst(@TempDir Path folder) throws IOException {
        try (Cluster cluster = Cluster.connect(SharedCluster.connection());
                Panels panels = Panels.follow(cluster)) {
            ServiceContext context = new ServiceContext(cluster, panels, new SimpleMeterRegistry(), folder, "one", 1);
            Path task = folder.resolve(cluster.connection().prefix() + "role").resolve("0_0");
            Path witness = task.resolve("witness");
            try (RunningTopology running = start(context)) {
                await().atMost(Duration.ofMinutes(2)).until(running::isReady);
                Files.createFile(witness);
                Files.setLastModifiedTime(task, LONG_AGO);

                await().atMost(Duration.ofMinutes(1))
                        .until(() -> Files.getLastModifiedTime(task)
                                .toInstant()
                                .isAfter(Instant.now().minus(Duration.ofHours(1))));
            }

            start(context).close();
            assertThat(witness).exists();

            Files.setLastModifiedTime(task, LONG_AGO);
            start(context).close();
            assertThat(witness).doesNotExist();
        }
    }

    @Test
    void stateIsWipedBeforeItsChangelogsTombstonesAre() {
        assertThat(StateAge.max(Map.of("delete.retention.ms", Long.toString(StateAge.TOMBSTONES_KEPT.toMillis()))))
                .hasDays(7);
        assertThat(StateAge.max(Map.of("delete.retention.ms", "99999999999"))).hasDays(7);
        assertThat(StateAge.max(Map.of())).hasHours(21);
    }

    private static RunningTopology start(ServiceContext context) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.table(
                context.cluster().topic(Topic.SERIES),
                Consumed.with(Serdes.String(), Serdes.String()),
                Materialized.as("store"));
        return RunningTopology.start(context, "role", builder.build(), Map.of());
    }
}

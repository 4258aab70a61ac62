package faircast.kafka.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.KafkaStreams;

/**
 * Keeps local state from being used once it is too old, and from being wiped while it is not.
 *
 * <p>State catches up from its changelog, and would bring back what has been deleted if the tombstones were gone by
 * then. So on starting, Kafka Streams wipes a task's directory that is nearly as old as they get. It goes by the
 * directory's modification time, which its own writes do not move, so this moves it while the task runs.
 */
final class StateAge implements AutoCloseable {
    /** Lets a process be stopped for a week. */
    static final Duration TOMBSTONES_KEPT = Duration.ofDays(8);

    private static final Duration BROKERS_USUAL_TOMBSTONES_KEPT = Duration.ofDays(1);
    private static final Duration BETWEEN_TOUCHES = Duration.ofSeconds(5);

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "state-age");
        thread.setDaemon(true);
        return thread;
    });

    /** @param directory the one that holds the tasks' directories */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the timer is shut down.
    StateAge(KafkaStreams streams, Path directory) {
        timer.scheduleWithFixedDelay(
                () -> touchTasks(streams, directory), 0, BETWEEN_TOUCHES.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The age at which state is wiped, given the settings that the changelogs are created with. */
    static Duration max(Map<String, String> changelogSettings) {
        Duration tombstonesKept = Optional.ofNullable(changelogSettings.get(TopicConfig.DELETE_RETENTION_MS_CONFIG))
                .filter(millis -> millis.matches("\\d{1,18}"))
                .map(millis -> Duration.ofMillis(Long.parseLong(millis)))
                .orElse(BROKERS_USUAL_TOMBSTONES_KEPT);
        // An override does not reach changelogs that exist already, so a longer one cannot be relied on.
        return Collections.min(List.of(tombstonesKept, TOMBSTONES_KEPT))
                .dividedBy(8)
                .multipliedBy(7);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private static void touchTasks(KafkaStreams streams, Path directory) {
        if (streams.state() == KafkaStreams.State.RUNNING) {
            streams.metadataForLocalThreads().stream()
                    .flatMap(thread -> Stream.concat(thread.activeTasks().stream(), thread.standbyTasks().stream()))
                    .forEach(task -> directory
                            .resolve(task.taskId().toString())
                            .toFile()
                            .setLastModified(System.currentTimeMillis()));
        }
    }
}

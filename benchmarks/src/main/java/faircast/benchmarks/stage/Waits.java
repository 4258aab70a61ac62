package faircast.benchmarks.stage;

import faircast.kafka.cluster.Pause;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;

/** Waiting for something that should happen, and timing it. */
public final class Waits {
    private static final Duration MAX_WAIT = Duration.ofMinutes(10);

    private Waits() {}

    /** Asks again after each pause, and fails if the answer never comes. */
    public static void until(String what, Duration pause, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (secondsSince(start) > MAX_WAIT.toSeconds()) {
                throw new IllegalStateException("gave up waiting for " + what);
            }
            Pause.of(pause);
        }
    }

    /** Waits for the answer to an administrative call, and throws the failure as Kafka reported it. */
    public static <T> T answer(KafkaFuture<T> future) {
        try {
            return future.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof KafkaException failure ? failure : e;
        }
    }

    public static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}

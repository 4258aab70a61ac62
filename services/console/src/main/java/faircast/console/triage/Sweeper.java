package faircast.console.triage;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Clears old mutes and acknowledgements from their topic, now and then. Several consoles may do so at once. */
public final class Sweeper implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Sweeper.class);
    private static final Duration BETWEEN_SWEEPS = Duration.ofMinutes(10);

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "triage-sweeper");
        thread.setDaemon(true);
        return thread;
    });

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the timer is shut down.
    public Sweeper(TriageEditor editor) {
        timer.scheduleWithFixedDelay(() -> sweep(editor), 0, BETWEEN_SWEEPS.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private static void sweep(TriageEditor editor) {
        try {
            editor.sweep(Instant.now());
        } catch (RuntimeException e) {
            // Left to escape, it would end the sweeps for good.
            LOG.warn("Cannot delete old mutes and acknowledgements, and will try again: {}", e.getMessage());
        }
    }
}

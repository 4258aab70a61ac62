package faircast.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C, a termination signal or an interrupt into a request to stop, and holds the exit until it is closed. */
final class StopSignal implements AutoCloseable {
    private static final Duration MAX_STOP = Duration.ofSeconds(90);
    private static final Duration BEFORE_INTERRUPT = Duration.ofSeconds(5);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdExit, "stop");
    private final Optional<Thread> interruptible;
    private volatile boolean exiting;

    StopSignal() {
        this(Optional.empty());
    }

    /** One that also interrupts this thread, if that is still waiting for a server some seconds after the request. */
    static StopSignal interrupting() {
        return new StopSignal(Optional.of(Thread.currentThread()));
    }

    private StopSignal(Optional<Thread> interruptible) {
        this.interruptible = interruptible;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Waits for up to this long, and returns whether a stop has been requested. */
    boolean comesWithin(Duration wait) {
        try {
            return requested.await(wait.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            // The flag stays cleared, so that closing can wait for threads to end.
            requested.countDown();
            return true;
        }
    }

    boolean hasCome() {
        return comesWithin(Duration.ZERO);
    }

    /** For a caller that has caught the interrupt itself. The flag is cleared, so that closing can wait for threads. */
    void request() {
        Thread.interrupted();
        requested.countDown();
    }

    @Override
    public void close() {
        stopped.countDown();
        if (!exiting) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    private void holdExit() {
        exiting = true;
        requested.countDown();
        try {
            if (interruptible.isPresent() && !stopped.await(BEFORE_INTERRUPT.toMillis(), TimeUnit.MILLISECONDS)) {
                interruptible.get().interrupt();
            }
            if (!stopped.await(MAX_STOP.toMillis(), TimeUnit.MILLISECONDS)) {
                System.err.println("faircast: stopping took too long; the next start will recover");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

package faircast.core.intake;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What a shard is waiting for.
 *
 * @param closed its newest closed step
 */
public record Waiting(Optional<Long> closed, Optional<Open> open, Optional<Future> future) {
    /**
     * The step that closes next.
     *
     * @param owing those of the live series that have not reported it, by id
     * @param silenceToClose absent if only more readings can close it
     */
    public record Open(long step, int live, List<String> owing, Optional<Duration> silenceToClose) {}

    /** The open steps that have not begun by the wall clock, and the series that have readings of them. */
    public record Future(long first, int steps, List<String> series) {}
}

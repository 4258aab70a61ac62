package faircast.forecaster.ingest;

import faircast.InputProgress;
import faircast.forecaster.runtime.Output;
import faircast.kafka.progress.ProgressCodec;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Says how many of a partition's records wait, which the group's lag does not show, and how far the others reach. */
final class WaitPublisher {
    private static final long MIN_GAP_MILLIS = 1_000;

    private final Optional<ProgressCodec> codec;
    private final Output output;
    private final LongSupplier wallClock;
    private InputProgress published;
    private long publishedMillis;

    WaitPublisher(InputProgress stored, Optional<ProgressCodec> codec, Output output, LongSupplier wallClock) {
        this.codec = codec;
        this.output = output;
        this.wallClock = wallClock;
        this.published = stored;
    }

    /** That a wait has begun or ended is never put off, so the topic agrees with the store on that after any crash. */
    void publishIfDue(InputProgress waiting) {
        long now = wallClock.getAsLong();
        boolean isDue = ProgressCodec.hasWaiting(waiting) != ProgressCodec.hasWaiting(published)
                || now - publishedMillis >= MIN_GAP_MILLIS;
        if (isDue && !waiting.equals(published)) {
            codec.ifPresent(present -> output.send(present.encode(waiting)));
            published = waiting;
            publishedMillis = now;
        }
    }
}

package faircast.forecaster.runtime;

import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A processor's work on one task. It is made afresh from the store whenever Streams starts the task, as it does
 * after an aborted transaction, so what it holds in memory is never ahead of what was committed.
 */
public interface Task {
    void process(byte @Nullable [] key, byte @Nullable [] value);

    /** For a task that reads headers too. */
    default void process(Record<byte[], byte[]> record) {
        process(record.key(), record.value());
    }

    /** Called several times a second. */
    void tick();

    /** Writes or forwards all that is only in memory. */
    void beforeCommit();

    default void close() {}
}

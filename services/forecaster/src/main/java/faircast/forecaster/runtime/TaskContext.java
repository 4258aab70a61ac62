package faircast.forecaster.runtime;

import faircast.forecaster.store.StorePath;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** What Kafka Streams gives one task: its partition, its store, its sinks, and a say in when it commits. */
public final class TaskContext {
    private final ProcessorContext<byte[], byte[]> context;
    private final StorePath store;
    private final WorkBudget budget;

    public TaskContext(ProcessorContext<byte[], byte[]> context, KeyValueStore<Bytes, byte[]> store) {
        this.context = context;
        this.store = new StorePath(store);
        this.budget = new WorkBudget(context::commit);
    }

    public int partition() {
        return context.taskId().partition();
    }

    public StorePath store() {
        return store;
    }

    /** Where the task may keep files. Kafka Streams removes it with the task's local state. */
    public Path directory() {
        return context.stateDir().toPath();
    }

    public WorkBudget budget() {
        return budget;
    }

    /** Records are stamped with the wall clock. */
    public Output output(Sink sink) {
        return record -> context.forward(
                new Record<>(record.keyBytes(), record.value(), context.currentSystemTimeMs()), sink.node());
    }
}

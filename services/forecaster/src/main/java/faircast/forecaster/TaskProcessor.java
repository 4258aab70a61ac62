package faircast.forecaster;

import faircast.forecaster.store.BeforeCommit;
import faircast.forecaster.store.StorePath;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Task} in Kafka Streams. */
final class TaskProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration TICK = Duration.ofMillis(100);

    private final String store;
    private final BiFunction<ProcessorContext<byte[], byte[]>, StorePath, Task> start;
    private @Nullable Running running;
    private @Nullable Cancellable pacing;

    private record Running(Task task, ProcessorContext<byte[], byte[]> context, CommitPolicy pace) {}

    TaskProcessor(String store, BiFunction<ProcessorContext<byte[], byte[]>, StorePath, Task> start) {
        this.store = store;
        this.start = start;
    }

    static String commitHookOf(String store) {
        return store + "-commit";
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        Task task = start.apply(context, new StorePath(context.getStateStore(store)));
        CommitPolicy pace = CommitPolicy.ofThisThread();
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> task.tick());
        BeforeCommit.run(context, commitHookOf(store), () -> {
            task.beforeCommit();
            pace.committed();
            stopPacing();
        });
        running = new Running(task, context, pace);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Running current = Objects.requireNonNull(running);
        long startNanos = System.nanoTime();
        current.task().process(record.key(), record.value());
        current.pace().worked(startNanos, System.nanoTime());
        if (pacing == null) {
            pacing = current.context().schedule(CommitPolicy.LULL, PunctuationType.WALL_CLOCK_TIME, now -> {
                if (current.pace().shouldCommit(System.nanoTime())) {
                    current.context().commit();
                }
            });
        }
    }

    private void stopPacing() {
        if (pacing != null) {
            pacing.cancel();
            pacing = null;
        }
    }

    @Override
    public void close() {
        stopPacing();
        if (running != null) {
            running.task().close();
            running = null;
        }
    }
}

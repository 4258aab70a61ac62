package faircast.forecaster.runtime;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Task} in Kafka Streams. */
public final class TaskProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration TICK = Duration.ofMillis(100);

    private final String store;
    private final Function<TaskContext, Task> start;
    private @Nullable Running running;
    private @Nullable Cancellable commitChecks;

    private record Running(Task task, ProcessorContext<byte[], byte[]> context, CommitPolicy commitPolicy) {}

    public TaskProcessor(String store, Function<TaskContext, Task> start) {
        this.store = store;
        this.start = start;
    }

    public static String commitHookOf(String store) {
        return store + "-commit";
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        Task task = start.apply(new TaskContext(context, context.getStateStore(store)));
        CommitPolicy commitPolicy = CommitPolicy.ofThisThread();
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> task.tick());
        BeforeCommit.run(context, commitHookOf(store), () -> {
            task.beforeCommit();
            commitPolicy.committed();
            stopCommitChecks();
        });
        running = new Running(task, context, commitPolicy);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Running current = Objects.requireNonNull(running);
        long startNanos = System.nanoTime();
        current.task().process(record);
        current.commitPolicy().worked(startNanos, System.nanoTime());
        if (commitChecks == null) {
            commitChecks = current.context().schedule(CommitPolicy.IDLE_GAP, PunctuationType.WALL_CLOCK_TIME, now -> {
                if (current.commitPolicy().shouldCommit(System.nanoTime())) {
                    current.context().commit();
                }
            });
        }
    }

    private void stopCommitChecks() {
        if (commitChecks != null) {
            commitChecks.cancel();
            commitChecks = null;
        }
    }

    @Override
    public void close() {
        stopCommitChecks();
        if (running != null) {
            running.task().close();
            running = null;
        }
    }
}

package faircast.forecaster;

import faircast.forecaster.runtime.Task;
import faircast.forecaster.runtime.TaskContext;
import faircast.forecaster.store.StorePath;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** A task with the transactions of Kafka Streams, which a test commits or aborts at moments of its own choosing. */
final class SimulatedTask {
    private static final File DIRECTORIES = new File("target", "simulated-tasks");

    private final MockProcessorContext<byte[], byte[]> context;
    private final Function<TaskContext, Task> start;
    private final List<Record<byte[], byte[]>> input = new ArrayList<>();
    private final File directory;
    private List<KeyValue<Bytes, byte[]>> committedState = List.of();
    private int committedPosition;
    private int position;
    private KeyValueStore<Bytes, byte[]> store;
    private Task task;

    SimulatedTask(int partition, Function<TaskContext, Task> start) {
        this.directory = new File(DIRECTORIES, UUID.randomUUID().toString());
        this.context = new MockProcessorContext<>(new Properties(), new TaskId(0, partition), directory);
        this.start = start;
        context.setCurrentSystemTimeMs(0);
        crash();
    }

    void add(byte[] key, byte[] value) {
        add(new Record<>(key, value, 0));
    }

    void add(Record<byte[], byte[]> record) {
        input.add(record);
    }

    /** Whether there is unread input, or the task has asked to commit because it has more to do. */
    boolean isBusy() {
        return position < input.size() || context.committed();
    }

    void process(int most) {
        for (int count = 0; count < most && position < input.size(); count++, position++) {
            task.process(input.get(position));
        }
    }

    void tick() {
        context.resetCommit();

        task.tick();
    }

    void commit(BiConsumer<String, Record<? extends byte[], ? extends byte[]>> sinks) {
        task.beforeCommit();
        context.forwarded().forEach(sent -> sinks.accept(sent.childName().orElseThrow(), sent.record()));
        context.resetForwards();
        committedPosition = position;
        committedState = contents();
    }

    /** Loses all that was not committed, and starts again. */
    void crash() {
        if (task != null) {
            task.close();
        }
        context.resetForwards();
        position = committedPosition;
        store = Stores.inMemoryKeyValueStore("state").get();
        store.init(context.getStateStoreContext(), store);
        store.putAll(committedState);
        task = start.apply(new TaskContext(context, store));
    }

    /** Starts again with nothing but the changelog, as on another machine. */
    void loseDisk() {
        files().forEach(File::delete);
        crash();
    }

    List<File> files() {
        return filesUnder(directory).toList();
    }

    private static Stream<File> filesUnder(File place) {
        File[] within = place.listFiles();
        return within == null
                ? Stream.of(place).filter(File::isFile)
                : Stream.of(within).flatMap(SimulatedTask::filesUnder);
    }

    /** Changes the committed store behind the task's back, and starts the task again. */
    void tamper(Consumer<StorePath> change) {
        crash();
        change.accept(new StorePath(store));
        committedState = contents();
        crash();
    }

    StorePath store() {
        return new StorePath(store);
    }

    private List<KeyValue<Bytes, byte[]>> contents() {
        List<KeyValue<Bytes, byte[]>> contents = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.all()) {
            entries.forEachRemaining(contents::add);
        }
        return contents;
    }

    long storedBytes() {
        return committedState.stream()
                .mapToLong(entry -> entry.key.get().length + entry.value.length)
                .sum();
    }
}

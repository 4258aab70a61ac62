package faircast.forecaster.runtime;

import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Lets a processor write and forward what it holds in memory just before its task commits, inside the transaction.
 * Most steps of a backlog open and close between two commits, and so are never written at all.
 *
 * <p>Kafka Streams gives this moment only to the caches of its stores, so this is a store that holds nothing and poses
 * as a cache. It is the one class that uses Streams' internal interfaces.
 */
public final class BeforeCommit implements StateStore, CachedStateStore<Void, Void> {
    private final String name;
    private Runnable action = () -> {};
    private boolean isOpen;

    private BeforeCommit(String name) {
        this.name = name;
    }

    public static StoreBuilder<BeforeCommit> named(String name) {
        return new Builder(name);
    }

    /** Called from a processor's {@code init}. The action may forward records as that processor. */
    static void run(ProcessorContext<?, ?> context, String name, Runnable action) {
        InternalProcessorContext<?, ?> task = (InternalProcessorContext<?, ?>) context;
        ProcessorNode<?, ?, ?, ?> processor = task.currentNode();
        BeforeCommit store = context.getStateStore(name);
        store.action = () -> {
            ProcessorNode<?, ?, ?, ?> current = task.currentNode();
            ProcessorRecordContext record = task.recordContext();
            task.setCurrentNode(processor);
            task.setRecordContext(
                    new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
            try {
                action.run();
            } finally {
                task.setCurrentNode(current);
                task.setRecordContext(record);
            }
        };
    }

    @Override
    public void flushCache() {
        action.run();
    }

    @Override
    public void clearCache() {
        action = () -> {};
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        isOpen = true;
    }

    @Override
    public void close() {
        clearCache();
        isOpen = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return isOpen;
    }

    private record Builder(String name) implements StoreBuilder<BeforeCommit> {
        @Override
        public BeforeCommit build() {
            return new BeforeCommit(name);
        }

        @Override
        public StoreBuilder<BeforeCommit> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<BeforeCommit> withCachingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<BeforeCommit> withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public StoreBuilder<BeforeCommit> withLoggingDisabled() {
            return this;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }
    }
}

package faircast.kafka.registry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is kept for each schema that records name. Producers choose those, so there is a limit. It is far above any
 * honest use, so a full cache is simply emptied, and a read takes no lock. It is safe between threads.
 */
public final class BoundedCache<K, V> {
    static final int MAX_ENTRIES = 1_000;

    private final Map<K, V> entries = new ConcurrentHashMap<>();

    /** The loader holds no lock, since it may wait for the registry. Two threads may both run it. */
    public V get(K key, Function<K, V> loader) {
        V value = entries.get(key);
        if (value == null) {
            value = loader.apply(key);
            put(key, value);
        }
        return value;
    }

    @Nullable
    V find(K key) {
        return entries.get(key);
    }

    void put(K key, V value) {
        if (entries.size() >= MAX_ENTRIES) {
            entries.clear();
        }
        entries.put(key, value);
    }
}

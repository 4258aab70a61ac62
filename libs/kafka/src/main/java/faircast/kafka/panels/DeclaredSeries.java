package faircast.kafka.panels;

import faircast.SeriesDefinition;
import faircast.core.panel.Catalog;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One panel's series records, of any version. Every process holds them, so they share their entries with the catalog,
 * and their texts with each other.
 */
final class DeclaredSeries {
    private final Map<String, Versioned> byKey = new HashMap<>();
    private final Map<Long, Integer> countByVersion = new HashMap<>();

    private record Versioned(long version, Catalog.Entry entry) {}

    synchronized void put(String key, SeriesDefinition record) {
        Map<String, String> attributes = new HashMap<>();
        record.getAttributes().forEach((name, value) -> attributes.put(name.intern(), value.intern()));
        Catalog.Entry entry = new Catalog.Entry(record.getSeries(), attributes, record.getNeighbours());
        uncount(byKey.put(key, new Versioned(record.getVersion(), entry)));
        countByVersion.merge(record.getVersion(), 1, Integer::sum);
    }

    synchronized void remove(String key) {
        uncount(byKey.remove(key));
    }

    private void uncount(@Nullable Versioned replaced) {
        if (replaced != null) {
            countByVersion.computeIfPresent(replaced.version, (unused, count) -> count == 1 ? null : count - 1);
        }
    }

    synchronized boolean isEmpty() {
        return byKey.isEmpty();
    }

    /** It is asked after each batch of records, so it does not go through them. */
    synchronized int countOf(long version) {
        return countByVersion.getOrDefault(version, 0);
    }

    Catalog of(long version) {
        return catalog(own -> own == version);
    }

    Catalog ofAnyVersion() {
        return catalog(own -> true);
    }

    private synchronized Catalog catalog(LongPredicate isWanted) {
        return Catalog.of(byKey.values().stream()
                .filter(record -> isWanted.test(record.version))
                .map(Versioned::entry)
                .toList());
    }
}

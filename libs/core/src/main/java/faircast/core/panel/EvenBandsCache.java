package faircast.core.panel;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Even bands take a sort of the whole catalog, and every shard of a panel asks for the same ones. */
final class EvenBandsCache {
    /** Catalogs are told apart by identity, since comparing two takes as long as the sort. */
    private static final List<Cached> CACHED = new ArrayList<>();

    private record Cached(GroupRule.EvenBands rule, WeakReference<Catalog> catalog, Bands bands) {}

    private EvenBandsCache() {}

    static synchronized Bands bandsOf(GroupRule.EvenBands rule, Catalog catalog) {
        CACHED.removeIf(cached -> cached.catalog.refersTo(null));
        for (Cached cached : CACHED) {
            if (cached.catalog.refersTo(catalog) && cached.rule.equals(rule)) {
                return cached.bands;
            }
        }
        Bands bands = Bands.even(
                catalog.series().keySet().stream()
                        .mapToDouble(series -> catalog.number(series, rule.attribute()))
                        .toArray(),
                rule.count());
        CACHED.add(new Cached(rule, new WeakReference<>(catalog), bands));
        return bands;
    }
}

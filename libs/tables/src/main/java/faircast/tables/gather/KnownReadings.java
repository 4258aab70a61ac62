package faircast.tables.gather;

import faircast.tables.gather.VersionedReadings.AsOf;
import faircast.tables.layout.Layout;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Goes through some data's versions in order, and holds the readings that were known at each. */
public final class KnownReadings {
    private final GatheredReadings all;
    private final Iterator<Map.Entry<AsOf, Map<String, TimedReadings>>> versions;
    private final Map<String, TimedReadings> known = new HashMap<>();
    private long newestMillis = Long.MIN_VALUE;

    public KnownReadings(GatheredReadings all) {
        this.all = all;
        this.versions = all.versions().inOrder().entrySet().iterator();
    }

    public boolean hasNext() {
        return versions.hasNext();
    }

    /**
     * Moves to the next version that has a reading of the newest time or a later one, or else to the last, and returns
     * its date. Those in between only revise, and nothing depends on how revisions are batched.
     */
    public String advance() {
        while (true) {
            Map.Entry<AsOf, Map<String, TimedReadings>> version = versions.next();
            version.getValue()
                    .forEach((name, layer) -> known.computeIfAbsent(
                                    name, unused -> all.layer(name).emptyLike())
                            .reviseBy(layer, IntUnaryOperator.identity()));
            TimedReadings values = version.getValue().get(Layout.MAIN);
            long reached = values == null ? Long.MIN_VALUE : values.newestMillis();
            if (reached >= newestMillis || !versions.hasNext()) {
                newestMillis = Math.max(reached, newestMillis);
                return version.getKey().text();
            }
        }
    }

    /** A copy, since placing readings uses them up. */
    public GatheredReadings copy() {
        return all.withCopiesOf(known);
    }
}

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

    public KnownReadings(GatheredReadings all) {
        this.all = all;
        this.versions = all.versions().inOrder().entrySet().iterator();
    }

    public boolean hasNext() {
        return versions.hasNext();
    }

    /**
     * Moves to the next version that has a value where there was none, or else to the last, and returns its date. Those in
     * between only revise, and nothing depends on how revisions are batched.
     */
    public String advance() {
        while (true) {
            Map.Entry<AsOf, Map<String, TimedReadings>> version = versions.next();
            TimedReadings values = version.getValue().get(Layout.MAIN);
            boolean addsValues = values != null && known(Layout.MAIN).lacksAnyOf(values);
            version.getValue().forEach((name, layer) -> known(name).reviseBy(layer, IntUnaryOperator.identity()));
            if (addsValues || !versions.hasNext()) {
                return version.getKey().text();
            }
        }
    }

    private TimedReadings known(String layer) {
        return known.computeIfAbsent(layer, name -> all.layer(name).emptyLike());
    }

    /** A copy, since placing readings uses them up. */
    public GatheredReadings copy() {
        return all.withCopiesOf(known);
    }
}

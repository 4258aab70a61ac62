package faircast.tables.gather;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The readings that each version of some data gave, by the series' numbers in the {@link GatheredReadings}. */
public final class VersionedReadings {
    private final ZoneId zone;
    private final NavigableMap<AsOf, Map<String, TimedReadings>> versions =
            new TreeMap<>(Comparator.comparingLong(AsOf::millis));
    private boolean isRestated;

    /**
     * When a version was published.
     *
     * @param text as it was written
     */
    public record AsOf(long millis, String text) {
        /** Of rows that have no date, and so were known from the start. */
        public static final AsOf ALWAYS = new AsOf(Long.MIN_VALUE, "the start");
    }

    VersionedReadings(ZoneId zone) {
        this.zone = zone;
    }

    /**
     * Whether a reading is in more than one version. Without that, the dates may only say when each row was last
     * changed, and not when it was first known.
     */
    public boolean isRestated() {
        return isRestated && versions.size() > 1;
    }

    void noteRestated() {
        isRestated = true;
    }

    public boolean isEmpty() {
        return versions.isEmpty();
    }

    TimedReadings layer(AsOf asOf, String name) {
        return versions.computeIfAbsent(asOf, unused -> new HashMap<>())
                .computeIfAbsent(name, unused -> new TimedReadings(zone));
    }

    /** Takes over the versions of another file. */
    void absorb(VersionedReadings other, IntUnaryOperator ownNumber) {
        other.versions.forEach((asOf, layers) ->
                layers.forEach((name, layer) -> layer(asOf, name).reviseBy(layer, ownNumber)));
        other.versions.clear();
        isRestated |= other.isRestated;
    }

    /** In order of date, each with its readings by layer. */
    NavigableMap<AsOf, Map<String, TimedReadings>> inOrder() {
        return versions;
    }
}

package faircast.tables.gather;

import faircast.tables.cells.CellText;
import faircast.tables.gather.VersionedReadings.AsOf;
import faircast.tables.layout.Layout;
import faircast.tables.table.TableFile;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** All that was read from one file or several. Series are numbered in the order in which they were met. */
public final class GatheredReadings {
    /** The id of a covariate's readings that are for every series, as one that is a column of a wide file is. */
    public static final String EVERY_SERIES = "";

    private final ZoneId zone;
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, TimedReadings> layers = new TreeMap<>();
    private final Map<String, Map<String, String>> attributes = new HashMap<>();
    private final VersionedReadings versions;

    GatheredReadings(ZoneId zone) {
        this.zone = zone;
        this.versions = new VersionedReadings(zone);
    }

    /** What the readings were before they became final, where the files say so. */
    public VersionedReadings versions() {
        return versions;
    }

    /** Takes the readings so far as those of a download, unless its rows have dates of their own. */
    public void dateAs(AsOf download) {
        if (versions.isEmpty()) {
            layers.forEach(
                    (name, layer) -> versions.layer(download, name).reviseBy(layer, IntUnaryOperator.identity()));
        }
    }

    /** The same series, with other readings by layer. */
    GatheredReadings withCopiesOf(Map<String, TimedReadings> readings) {
        GatheredReadings copy = new GatheredReadings(zone);
        ids.forEach(copy::numberOf);
        readings.forEach((name, layer) -> copy.layers
                .computeIfAbsent(name, unused -> layer.emptyLike())
                .reviseBy(layer, IntUnaryOperator.identity()));
        return copy;
    }

    /** By number. */
    public List<String> ids() {
        return ids;
    }

    /** In ascending order, without {@link #EVERY_SERIES}. */
    public List<String> series() {
        return ids.stream().filter(id -> !id.equals(EVERY_SERIES)).sorted().toList();
    }

    /** By id, then by name. */
    public Map<String, Map<String, String>> attributes() {
        return attributes;
    }

    public TimedReadings values() {
        return layer(Layout.MAIN);
    }

    public Optional<TimedReadings> covariate(String name) {
        return Optional.ofNullable(layers.get(name));
    }

    /** Whether another file, of one series, gives mostly other values at the same times, and so is another series. */
    public boolean isContradictedBy(GatheredReadings other) {
        TimedReadings.Overlap overlap = values().overlapWith(other.values(), series -> series);
        return overlap.met() > 1 && overlap.changed() * 2 > overlap.met();
    }

    /** Gives another id to the one series. */
    public void rename(String id) {
        String old = series().get(0);
        int number = numberOf(old);
        numbers.remove(old);
        numbers.put(id, number);
        ids.set(number, id);
        attributes.put(id, attributes.getOrDefault(old, Map.of()));
        attributes.remove(old);
    }

    /**
     * Takes over the readings of a later file, which replace any for the same series and time.
     *
     * @param download its date, if it is a later version of the same file
     */
    public void absorb(GatheredReadings later, TableFile source, Optional<AsOf> download) {
        int[] own = later.ids.stream().mapToInt(this::numberOf).toArray();
        TimedReadings.Overlap overlap = values().overlapWith(later.values(), series -> own[series]);
        if (overlap.changed() > 0) {
            source.note("replaces " + CellText.counted(overlap.changed(), "value")
                    + " that an earlier file gave differently");
        }
        if (overlap.met() > 0) {
            versions.noteRestated();
        }
        Optional<AsOf> undated = download.filter(unused -> later.versions.isEmpty());
        later.layers.forEach((name, layer) ->
                layer(name).absorb(layer, series -> own[series], undated.map(asOf -> versions.layer(asOf, name))));
        versions.absorb(later.versions, series -> own[series]);
        attributes.putAll(later.attributes);
    }

    int numberOf(String id) {
        return numbers.computeIfAbsent(id, unused -> {
            ids.add(id);
            return ids.size() - 1;
        });
    }

    TimedReadings layer(String name) {
        return layers.computeIfAbsent(name, unused -> new TimedReadings(zone));
    }

    List<TimedReadings> layers() {
        return List.copyOf(layers.values());
    }
}

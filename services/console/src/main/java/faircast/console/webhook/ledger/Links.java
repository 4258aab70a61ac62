package faircast.console.webhook.ledger;

import faircast.core.panel.Catalog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which series' alerts may be one incident: those that the panel links, or if it links none, those that are each among the
 * other's nearest on the map. That needs no distance, so it suits sensors and counties alike. It is for one thread.
 */
public final class Links {
    private static final int NEAREST = 6;

    private final Catalog catalog;
    private final boolean areDeclared;
    private final Map<String, Point> points = new HashMap<>();
    private final Map<String, List<String>> nearest = new HashMap<>();

    private record Point(double latitude, double longitude) {
        /** In degrees of latitude, on a flat map, which is close enough to rank neighbours. */
        double distanceTo(Point other) {
            return Math.hypot(
                    latitude - other.latitude, (longitude - other.longitude) * Math.cos(Math.toRadians(latitude)));
        }
    }

    public Links(Catalog catalog) {
        this.catalog = catalog;
        this.areDeclared = catalog.series().values().stream()
                .anyMatch(entry -> !entry.neighbours().isEmpty());
        for (String id : catalog.series().keySet()) {
            if (!areDeclared && !Double.isNaN(catalog.latitude(id) + catalog.longitude(id))) {
                points.put(id, new Point(catalog.latitude(id), catalog.longitude(id)));
            }
        }
    }

    /** Whether these are the links of this very catalog, which is the same object until its panel changes. */
    @SuppressWarnings("ReferenceEquality")
    public boolean areOf(Catalog other) {
        return catalog == other;
    }

    List<String> of(String series) {
        return areDeclared
                ? catalog.neighbours(series)
                : nearestTo(series).stream()
                        .filter(other -> nearestTo(other).contains(series))
                        .toList();
    }

    private List<String> nearestTo(String series) {
        Point here = points.get(series);
        return here == null
                ? List.of()
                : nearest.computeIfAbsent(
                        series,
                        id -> points.entrySet().stream()
                                .filter(other -> !other.getKey().equals(id))
                                .map(other -> Map.entry(other.getKey(), here.distanceTo(other.getValue())))
                                .sorted(Map.Entry.<String, Double>comparingByValue()
                                        .thenComparing(Map.Entry.comparingByKey()))
                                .limit(NEAREST)
                                .map(Map.Entry::getKey)
                                .toList());
    }
}

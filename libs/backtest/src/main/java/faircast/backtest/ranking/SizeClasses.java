package faircast.backtest.ranking;

import faircast.fairness.report.Membership;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The series in thirds, by the mean size of their outcomes. Each model's audit learns groups from that model's own
 * forecasts, so those cannot be set side by side; these are the same for all.
 */
final class SizeClasses implements Membership {
    static final List<String> NAMES = List.of("small", "medium", "large");

    private final Map<String, String> classes = new HashMap<>();

    /** Series of one size share a class. */
    SizeClasses(Map<String, Double> sizeBySeries) {
        List<Double> sorted = sizeBySeries.values().stream().sorted().toList();
        Map<Double, Integer> firstPlaces = new HashMap<>();
        for (int place = 0; place < sorted.size(); place++) {
            firstPlaces.putIfAbsent(sorted.get(place), place);
        }
        sizeBySeries.forEach((series, size) -> {
            double middle = (firstPlaces.getOrDefault(size, 0) + 0.5) / sorted.size();
            classes.put(series, NAMES.get((int) (middle * NAMES.size())));
        });
    }

    @Override
    public Optional<String> groupOf(String series) {
        return Optional.ofNullable(classes.get(series));
    }

    @Override
    public SortedMap<String, Integer> sizes() {
        SortedMap<String, Integer> sizes = new TreeMap<>();
        classes.values().forEach(name -> sizes.merge(name, 1, Integer::sum));
        return sizes;
    }
}

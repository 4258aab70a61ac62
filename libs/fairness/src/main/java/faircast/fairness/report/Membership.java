package faircast.fairness.report;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** Which group each series is in. */
public interface Membership {
    Optional<String> groupOf(String series);

    /** How many series each group has, scored or not. */
    SortedMap<String, Integer> sizes();

    /**
     * The default reference. It does not depend on which series have scores, so it stays the same from window to
     * window.
     */
    default Optional<String> largest() {
        return sizes().entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .findFirst();
    }
}

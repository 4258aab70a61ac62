package faircast.tables.hub;

import java.util.Map;
import java.util.Optional;

/**
 * One thing that a hub wants forecast.
 *
 * @param keys the task columns that name it, with their values; none in a hub of one target
 * @param timeUnit what its horizons count: {@code day}, {@code week} or {@code month}
 * @param units such as {@code count}, in the hub's own words; empty if it gives none
 */
public record Target(
        String id, Map<String, String> keys, boolean isStepAhead, Optional<String> timeUnit, String units) {
    boolean isNamed(String name) {
        return id.equals(name) || (keys.size() == 1 && keys.containsValue(name));
    }
}

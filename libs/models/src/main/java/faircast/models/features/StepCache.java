package faircast.models.features;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/** Values by step. It keeps only those that were asked for in this round or the one before. */
public final class StepCache<T> {
    private Map<Long, T> current = new HashMap<>();
    private Map<Long, T> previous = new HashMap<>();

    public T get(long step, LongFunction<T> compute) {
        T value = current.get(step);
        if (value == null) {
            value = previous.get(step);
            value = value != null ? value : compute.apply(step);
            current.put(step, value);
        }
        return value;
    }

    public void removeIf(Predicate<T> isStale) {
        current.values().removeIf(isStale);
    }

    public void nextRound() {
        previous = current;
        current = new HashMap<>();
    }
}

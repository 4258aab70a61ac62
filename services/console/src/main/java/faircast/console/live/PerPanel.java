package faircast.console.live;

import faircast.kafka.wire.PanelId;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One value for the newest generation of each panel name. */
final class PerPanel<T> {
    private final Map<String, Slot<T>> slots = new ConcurrentHashMap<>();
    private final Supplier<T> empty;

    private record Slot<T>(long generation, T value) {}

    PerPanel(Supplier<T> empty) {
        this.empty = empty;
    }

    /**
     * The value to update, created if need be. For an older generation of the name it is a throwaway, so updates are
     * dropped.
     */
    T claim(PanelId panel) {
        slots.compute(
                panel.name(),
                (name, slot) -> slot == null || slot.generation() < panel.generation()
                        ? new Slot<>(panel.generation(), empty.get())
                        : slot);
        return of(panel);
    }

    /** An empty value for a panel that has none. */
    T of(PanelId panel) {
        Slot<T> slot = slots.get(panel.name());
        return slot != null && slot.generation() == panel.generation() ? slot.value() : empty.get();
    }

    /** Removing a name from this set forgets its panel. */
    Set<String> names() {
        return slots.keySet();
    }
}

package faircast.trainer;

import faircast.kafka.wire.PanelId;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Shares the trainer's time: of the panels that are waiting, the one that has had the least goes next. Time spent idle
 * earns no credit, so a panel that is new or comes back cannot crowd out the rest.
 */
final class FairScheduler {
    private final Map<PanelId, Long> spentNanos = new HashMap<>();
    private long floor;

    /** The earliest of those that tie. */
    Optional<PanelId> next(Collection<PanelId> waiting) {
        return waiting.stream().min(Comparator.comparingLong(this::spent));
    }

    void took(PanelId panel, Duration time) {
        floor = spent(panel);
        spentNanos.put(panel, floor + time.toNanos());
        spentNanos.values().removeIf(spent -> spent <= floor);
    }

    private long spent(PanelId panel) {
        return spentNanos.getOrDefault(panel, floor);
    }
}

package faircast.kafka.wire;

import faircast.core.history.History;
import java.util.Optional;

/**
 * A series' newest value when its forecast was issued.
 *
 * @param time the label of that value's step, in epoch milliseconds
 * @param isStale whether more steps than the panel's grace had closed since. A gap in the whole panel closes none.
 */
public record LastReading(long time, boolean isStale) {
    /** Absent for an aggregate, and for a series that has no value in the kept history. */
    public static Optional<LastReading> of(String series, History history) {
        int position = history.positionOf(series);
        for (int age = 0; position >= 0 && age < history.length(); age++) {
            int index = history.length() - 1 - age;
            if (!Double.isNaN(history.valueAt(index, position))) {
                return Optional.of(new LastReading(
                        history.panel().grid().timeOf(history.stepAt(index)),
                        age > history.panel().grace()));
            }
        }
        return Optional.empty();
    }
}

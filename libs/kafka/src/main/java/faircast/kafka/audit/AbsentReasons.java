package faircast.kafka.audit;

import faircast.fairness.report.Figure;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the reasons for the null figures of one record. */
final class AbsentReasons {
    private final Map<String, String> reasons = new TreeMap<>();

    /** The figure's value; if it has none, its reason is noted under the field's name. */
    @Nullable
    Double value(String field, Figure figure) {
        if (figure.reason() != null) {
            reasons.put(field, figure.reason());
        }
        return figure.value();
    }

    Map<String, String> reasons() {
        return reasons;
    }
}

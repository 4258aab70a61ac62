package faircast.fairness.report;

import java.util.Optional;

/**
 * How a report's groups were formed and compared.
 *
 * @param reference the group that the others are compared with; absent when there are no groups
 * @param perHead whether losses are per 1,000 people
 * @param intervalLevel the share of outcomes that the interval behind each group's coverage promises to hold
 */
public record Grouping(Basis basis, Optional<String> reference, boolean perHead, Figure intervalLevel) {
    /** What puts a series in its group. */
    public enum Basis {
        ATTRIBUTE,
        SHARES,
        LEARNED,
        /** A number's band. Only a named grouping has this, or the next. */
        BANDS,
        CROSSING
    }
}

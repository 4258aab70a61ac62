package faircast.core.model;

/**
 * How much of a series' recent values had been reported when their steps closed.
 *
 * @param share the first reports over the values as they now stand, in sum. A value that came late counts as a first
 *     report of 0. It is above 1 where values are revised down, and at most 2.
 */
public record Completeness(String series, float share) {}

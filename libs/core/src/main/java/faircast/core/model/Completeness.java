package faircast.core.model;

/**
 * How much of a series' recent values had been reported when their steps closed. Both figures are sums of sizes.
 *
 * @param first what the steps closed with; nothing, for a value that came late
 * @param latest what the same steps now have
 */
public record Completeness(String series, float first, float latest) {}

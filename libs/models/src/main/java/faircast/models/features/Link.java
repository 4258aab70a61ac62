package faircast.models.features;

/**
 * A link from a series to a neighbour that may help to forecast it.
 *
 * @param declared whether the panel lists the link, rather than {@link LinkSearch} finding it
 * @param leadCorrelation the correlation of the neighbour's recent change with the series' next change
 * @param concurrentCorrelation the correlation of their changes over the same steps
 */
public record Link(String neighbour, boolean declared, double leadCorrelation, double concurrentCorrelation) {
    /** Fills a slot that has no neighbour. No series has its id. */
    static final Link NONE = new Link("", false, 0, 0);
}

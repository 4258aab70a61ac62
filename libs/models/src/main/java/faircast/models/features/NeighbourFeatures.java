package faircast.models.features;

import static faircast.models.features.Feature.Kind.CONTEXT;

import java.util.List;

/**
 * The features of a series' neighbours, and of its links to them. Each neighbour and each link has a row of its own.
 * As with {@link Features}, saved weights depend on the order.
 */
public final class NeighbourFeatures {
    /** A link's features do not change from step to step. The factors bring the correlations to about the size of 1. */
    public static final FeatureLayout<Link> LINK = new FeatureLayout<>(List.of(
            Feature.scalar("declared", CONTEXT, (link, out) -> out.put(link.declared() ? 1 : 0)),
            Feature.scalar("lead correlation", CONTEXT, (link, out) -> out.put(4 * link.leadCorrelation())),
            Feature.scalar("lead strength", CONTEXT, (link, out) -> out.put(Math.abs(4 * link.leadCorrelation()))),
            Feature.scalar("correlation", CONTEXT, (link, out) -> out.put(2 * link.concurrentCorrelation()))));

    private NeighbourFeatures() {}

    /** The columns are one feature, since a sample has a dozen neighbours and a call for each column slows the fill. */
    public static FeatureLayout<Neighbour> of(FeatureSpec spec) {
        int[] keyLags = spec.keyLags();
        List<String> columns = Features.concat(
                List.of("present", "level gap"),
                Features.keyLagLabels("change since"),
                List.of("seasonal residual", "seasonal change", "movement"));
        return new FeatureLayout<>(List.of(new Feature<>("neighbour", CONTEXT, columns, (neighbour, out) -> {
            out.put(1);
            out.put(neighbour.levelGap());
            for (int lag : keyLags) {
                out.put(neighbour.changeSince(lag));
            }
            out.put(neighbour.seasonalResidual());
            out.put(neighbour.seasonalChange(spec.unitLag()));
            out.put(Math.abs(neighbour.changeSince(1)));
        })));
    }

    /** {@code [slot, column]}: a row for each of the spec's neighbour slots, with zeros in those beyond the links. */
    public static float[] linkRows(List<Link> links, FeatureSpec spec) {
        float[] values = new float[spec.neighbours() * LINK.width()];
        FeatureRows<Link> rows = new FeatureRows<>(LINK, values);
        for (int slot = 0; slot < links.size(); slot++) {
            rows.write(slot, links.get(slot));
        }
        return values;
    }
}

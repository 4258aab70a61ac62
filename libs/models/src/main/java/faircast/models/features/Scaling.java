package faircast.models.features;

import faircast.core.history.History;
import java.util.List;

/** Where a network's {@link Scale}s come from. */
public enum Scaling {
    /**
     * From all of the training data, and stored with the model. Only model files of format 1 have it: it tells a sample
     * where its series is heading, so nothing is fitted that way.
     */
    STORED,

    /** From each series' own steps up to the origin. */
    OWN,

    /** The same, pooled over the shard, so that what is learned of one series carries over to those like it. */
    SHARED,

    /**
     * One for every series and origin, on a logarithmic scale. A change there is already a rate of growth, and a unit that
     * followed the data would make the same growth look four times as large at an epidemic's start as later.
     */
    FIXED;

    /** Serves where no series has moved yet. */
    private static final double DEFAULT_FIXED_UNIT = 0.5;

    static Scaling choose(List<History> shards, Transform transform, int unitLag) {
        if (transform.isLog()) {
            return FIXED;
        }
        List<Scale> scales = newestScales(shards, transform, unitLag);
        return !scales.isEmpty() && Scale.areSimilar(scales) ? SHARED : OWN;
    }

    /** The unit of {@link #FIXED}: the mean of the series' own, at the end of the training data. */
    static double fixedUnit(List<History> shards, Transform transform, int unitLag) {
        List<Scale> scales = newestScales(shards, transform, unitLag);
        return scales.isEmpty() ? DEFAULT_FIXED_UNIT : Scale.pooled(scales).unit();
    }

    private static List<Scale> newestScales(List<History> shards, Transform transform, int unitLag) {
        return shards.stream()
                .map(shard -> TrailingScales.measure(
                        SampledSteps.upTo(shard.origin(), shard),
                        step -> transform.forward(shard.values(step)),
                        unitLag))
                .flatMap(ofShard -> ofShard.settled().stream())
                .toList();
    }
}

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
    SHARED;

    static Scaling choose(List<History> shards, Transform transform, int unitLag) {
        if (transform.isLog()) {
            return SHARED;
        }
        List<Scale> scales = shards.stream()
                .map(shard -> TrailingScales.measure(SampledSteps.upTo(shard.origin(), shard), shard::values, unitLag))
                .flatMap(ofShard -> ofShard.settled().stream())
                .toList();
        return !scales.isEmpty() && Scale.areSimilar(scales) ? SHARED : OWN;
    }
}

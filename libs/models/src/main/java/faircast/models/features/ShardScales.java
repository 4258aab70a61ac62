package faircast.models.features;

import java.util.List;
import java.util.Optional;

/** The scales of a shard's series at one origin. */
record ShardScales(Optional<Scale> shared, Optional<TrailingScales> own) {
    static final ShardScales NONE = new ShardScales(Optional.empty(), Optional.empty());

    /** A logarithm's centre and spread, which are in knees. A count's size says how noisy it is, so they do not move. */
    private static final double LOG_CENTRE = 2;

    private static final double LOG_SPREAD = 1.5;

    static ShardScales fixed(double unit) {
        return new ShardScales(Optional.of(new Scale(LOG_CENTRE, LOG_SPREAD, unit)), Optional.empty());
    }

    static ShardScales of(TrailingScales scales, FeatureSpec spec) {
        if (spec.scaling() == Scaling.OWN) {
            return new ShardScales(Optional.empty(), Optional.of(scales));
        }
        List<Scale> settled = scales.settled();
        return settled.isEmpty()
                ? NONE
                : new ShardScales(Optional.of(Scale.pooled(settled).positive()), Optional.empty());
    }

    /** Absent for a series that has not moved enough to have one. */
    Optional<Scale> of(int series) {
        return shared.isPresent()
                ? shared
                : own.filter(scales -> scales.isSettled(series))
                        .map(scales -> scales.of(series).positive());
    }
}

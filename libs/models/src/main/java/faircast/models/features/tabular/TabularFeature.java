package faircast.models.features.tabular;

import faircast.models.features.Feature;
import java.util.List;

/**
 * A feature of a {@link Target}, and what a learner needs to know to use it with care.
 *
 * @param isMove whether its columns are moves in the target's unit, of which a forecast may be a weighted sum
 */
public record TabularFeature(Feature<Target> feature, Source source, boolean isMove) {
    /** What a feature is drawn from. Some sources have far fewer independent values than there are rows. */
    public enum Source {
        /** The series' own recent values, its attributes, and cycles that come round often. */
        OWN,

        /** Where the series stands in its range. */
        LEVEL,

        /** Other series. Many rows of one origin have the same value. */
        POOL,

        /** The time of year, and earlier years. */
        YEAR
    }

    static TabularFeature moves(String name, Source source, List<String> columns, Feature.Formula<Target> formula) {
        return new TabularFeature(new Feature<>(name, Feature.Kind.CONTEXT, columns, formula), source, true);
    }

    static TabularFeature context(String name, Source source, List<String> columns, Feature.Formula<Target> formula) {
        return new TabularFeature(new Feature<>(name, Feature.Kind.CONTEXT, columns, formula), source, false);
    }
}

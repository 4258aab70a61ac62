package faircast.models.trees;

import faircast.models.features.tabular.TabularFeature;
import faircast.models.features.tabular.Target;
import java.util.List;

/** The rows that trees are fitted on, each history's in order of origin. The last column says whether one is borrowed. */
record TrainingRows(List<TabularFeature> features, List<Row> rows) {
    /**
     * One series at one origin and horizon.
     *
     * @param departure what is to be forecast: see {@link Target#departureOf}
     * @param isAtZero whether the value was 0 in data that cannot be lower, so that any forecast below it was as good
     */
    record Row(float[] columns, int horizon, float departure, boolean isAtZero, long origin, int lender) {
        /** The {@code lender} of the panel's own rows. Borrowed histories are numbered from 1. */
        static final int OWN = 0;
    }

    int count() {
        return rows.size();
    }

    Row get(int index) {
        return rows.get(index);
    }

    /** The features' columns, and the one that says whether a row is borrowed. */
    int width() {
        return features.size() + 1;
    }
}

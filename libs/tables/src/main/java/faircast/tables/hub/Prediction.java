package faircast.tables.hub;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The rows of a submission that differ only in their output type and level.
 *
 * @param ids the value of each task column that is not empty
 * @param quantiles by ascending level
 */
record Prediction(Map<String, String> ids, List<Quantile> quantiles, OptionalDouble mean) {
    record Quantile(String level, double value) {}

    String id(String column) {
        return ids.getOrDefault(column, "");
    }
}

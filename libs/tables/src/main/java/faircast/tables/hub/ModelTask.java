package faircast.tables.hub;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One of a round's sets of forecasts: any combination of its columns' values.
 *
 * @param ids the task columns, in the hub's order
 * @param means absent if it takes none
 * @param requiredOutputs the output types that each forecast must have, such as a mean
 */
record ModelTask(
        Map<String, Choices> ids,
        Optional<QuantileRules> quantiles,
        Optional<ValueRules> means,
        List<String> requiredOutputs,
        List<Target> targets) {
    static final String HORIZON = "horizon";
    static final String QUANTILE = "quantile";
    static final String MEAN = "mean";

    /** The names of the column that dates the step being forecast. */
    static final List<String> TARGET_DATES = List.of("target_end_date", "target_date");

    Choices choices(String column) {
        return ids.getOrDefault(column, Choices.NONE);
    }

    /** Those of its targets that are quantiles of the steps ahead. */
    List<Target> forecastable() {
        return quantiles.isEmpty() || choices(HORIZON).isEmpty()
                ? List.of()
                : targets.stream().filter(Target::isStepAhead).toList();
    }

    boolean forecasts(Target target) {
        return forecastable().stream().anyMatch(own -> own.id().equals(target.id()));
    }
}

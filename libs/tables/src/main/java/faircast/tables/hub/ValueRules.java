package faircast.tables.hub;

import java.util.Optional;

/** What a hub asks of an output type's values. Both limits are allowed values, and one that is not set is infinite. */
record ValueRules(boolean isInteger, double min, double max) {
    /** What is wrong with a value, as in "not at least 0". */
    Optional<String> faultOf(double value) {
        if (!Double.isFinite(value) || value < min || value > max) {
            return Optional.of("not " + ValueScale.range(min, max));
        }
        return isInteger && value != (int) value ? Optional.of("not an integer of 32 bits") : Optional.empty();
    }
}

package faircast.tables.hub;

/** What a hub asks of a task's quantiles. Both limits are allowed values, and one that is not set is infinite. */
record QuantileRules(Choices levels, boolean isInteger, double min, double max) {}

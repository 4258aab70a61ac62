package faircast.tables.hub;

/** What a hub asks of a task's quantiles. */
record QuantileRules(Choices levels, ValueRules values) {}

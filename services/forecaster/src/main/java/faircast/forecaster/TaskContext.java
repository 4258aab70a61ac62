package faircast.forecaster;

import java.util.function.LongSupplier;

/**
 * What the shards on one task share.
 *
 * @param wallMillis the time of day as the task sees it
 */
record TaskContext(ProcessContext shared, Outputs outputs, WorkBudget budget, LongSupplier wallMillis) {}

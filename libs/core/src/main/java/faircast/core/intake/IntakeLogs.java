package faircast.core.intake;

/**
 * Where a shard's input waits.
 *
 * @param ahead known-ahead covariates that came before their step closed
 * @param lateAhead those that came after
 */
public record IntakeLogs(
        ReadingLog<Reading> onTime,
        ReadingLog<Reading> late,
        ReadingLog<CovariateReading> ahead,
        ReadingLog<CovariateReading> lateAhead) {}

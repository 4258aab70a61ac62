package faircast.forecaster.runtime;

import faircast.core.model.Models;
import faircast.forecaster.panels.Definitions;
import faircast.forecaster.panels.Published;
import java.util.function.LongSupplier;

/**
 * What all of a process's tasks share. Only the classes that wire a task together see it; they pass each of the others
 * the parts that it needs.
 *
 * @param wallClock the time of day, in epoch milliseconds
 * @param sourceCount the number of partitions of the observations topic
 */
public record ProcessContext(
        Codecs codecs,
        Published published,
        Definitions definitions,
        Models models,
        LongSupplier wallClock,
        IdleClock idleClock,
        BackgroundJobs background,
        Meters meters,
        OwnedPartitions owned,
        int sourceCount) {}

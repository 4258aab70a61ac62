/** What the tasks need from Kafka Streams and from the process: commits, sinks, clocks, background work and metrics. */
@NullMarked
package faircast.forecaster.runtime;

import org.jspecify.annotations.NullMarked;

/**
 * The life cycle of the forecaster, the auditor and the trainer. Each starts from a
 * {@link faircast.kafka.service.ServiceContext} and returns a {@link faircast.kafka.service.Service}, which reports
 * liveness and readiness. {@link faircast.kafka.service.RunningTopology} runs a Kafka Streams topology as a service,
 * with exactly-once processing.
 *
 * <p>A service works on its own threads, and any thread may check its health. Services may share a context, and close
 * nothing in it: close them first, then the panels, then the cluster.
 */
@NullMarked
package faircast.kafka.service;

import org.jspecify.annotations.NullMarked;

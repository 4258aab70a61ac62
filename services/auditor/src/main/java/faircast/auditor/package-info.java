/**
 * The service that turns scores and forecasts into fairness reports and alerts. {@link faircast.auditor.Auditor#start}
 * runs it. To run or test its Kafka Streams topology yourself, use {@link faircast.auditor.Auditor#topology} with
 * exactly-once processing. The audit itself is {@link faircast.fairness.windows.PanelAudit}.
 *
 * <p>Every stream thread calls the topology's {@link faircast.auditor.PanelSource}, so one of your own must be
 * thread-safe.
 */
@NullMarked
package faircast.auditor;

import org.jspecify.annotations.NullMarked;

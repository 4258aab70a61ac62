/**
 * The audit of one panel over sliding windows. Give a {@link faircast.fairness.windows.PanelAudit} each shard's scores
 * with {@code add}, then call {@code advanceWhile}. It reports on a window once the shards have closed its last step,
 * and evaluates the alert rules. The auditor service, backtests and the audit command all use it.
 *
 * <p>An audit starts no threads and reads no clock: the caller passes the time in. Use it from one thread at a time.
 * Reports and alerts reach their consumers on that thread.
 */
@NullMarked
package faircast.fairness.windows;

import org.jspecify.annotations.NullMarked;

/**
 * The settings and storage of the fairness audit, which measures how forecast error differs between series and between
 * groups. To run an audit, start from {@link faircast.fairness.windows.PanelAudit}.
 *
 * <p>{@link faircast.fairness.AuditSettings} reads a panel's window and {@link faircast.fairness.AlertRules}. An audit
 * keeps its state in an {@link faircast.fairness.AuditStore}: use {@link faircast.fairness.MemoryStore}, or implement
 * one that persists. Settings are immutable. A store is called on the thread that runs its audit, and
 * {@code MemoryStore} is not thread-safe.
 */
@NullMarked
package faircast.fairness;

import org.jspecify.annotations.NullMarked;

/**
 * Alert rules, and the {@link faircast.fairness.alerts.Alert} events that they emit. Each alert fires once and resolves
 * once; an {@link faircast.fairness.alerts.AlertBook} records which are firing.
 *
 * <p>A {@link faircast.fairness.windows.PanelAudit} runs the rules for parity, variance and silence itself.
 * {@link faircast.fairness.alerts.ThresholdAlerts} judges forecasts instead of scores, so call it yourself with each
 * forecast. Rules are not thread-safe, and they pass alerts to their consumer on the calling thread.
 */
@NullMarked
package faircast.fairness.alerts;

import org.jspecify.annotations.NullMarked;

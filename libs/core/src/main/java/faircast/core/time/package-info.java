/**
 * Conversion between times and step numbers. A {@link faircast.core.time.Grid} cuts time into steps of one
 * {@link faircast.core.time.StepSize} in a time zone, and numbers them consecutively. Times are epoch milliseconds; a
 * step includes its start and excludes its end. Get a panel's grid from {@link faircast.core.panel.Panel#grid()}.
 *
 * <p>Both types are immutable and thread-safe, and neither reads the clock.
 */
@NullMarked
package faircast.core.time;

import org.jspecify.annotations.NullMarked;

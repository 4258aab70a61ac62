/**
 * Observed values, as the engine takes them and as models read them. A {@link faircast.core.history.Frame} holds one
 * step's readings for many series, and a {@link faircast.core.history.Dataset} holds a whole panel's frames. A model
 * reads the past through {@link faircast.core.history.History}, which ends at the newest closed step;
 * {@link faircast.core.history.KeptHistory} implements it. NaN means a missing value.
 *
 * <p>Arrays are shared without copying, so never write to one that you have passed in or been given. Frames can then be
 * read from any thread. A history is not thread-safe.
 */
@NullMarked
package faircast.core.history;

import org.jspecify.annotations.NullMarked;

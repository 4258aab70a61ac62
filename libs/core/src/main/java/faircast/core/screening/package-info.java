/**
 * Finds the readings that the models should not learn from: spikes, drops, backlogs, corrections and stuck sensors.
 *
 * <p>A step is judged from the reported readings of a bounded window that ends at it, and from nothing that was learned.
 * So a restored engine, the trainer and a backtest find the same, and a revised reading is simply judged again.
 */
@NullMarked
package faircast.core.screening;

import org.jspecify.annotations.NullMarked;

/**
 * Fitting trained models, the same in the trainer and in a backtest.
 *
 * <p>A {@link faircast.core.training.Schedule} says when a round is due. {@link faircast.core.training.Coach} runs it:
 * it fits a candidate, compares it with the incumbent on held-out steps, and gives the promotion gate's
 * {@link faircast.core.training.Decision}. A round is slow, so run it away from the thread that steps the engine.
 */
@NullMarked
package faircast.core.training;

import org.jspecify.annotations.NullMarked;

/**
 * The service that fits each panel's trained model on its past frames, and publishes the models that pass the promotion
 * gate. {@link faircast.trainer.Trainer#start} runs it. It holds the frames in memory and keeps nothing on disk.
 *
 * <p>It trains one panel at a time on a thread of its own, never on a stream thread. One trainer is enough for a
 * cluster; a second only repeats the work.
 */
@NullMarked
package faircast.trainer;

import org.jspecify.annotations.NullMarked;

/** Features as the tensors that a network reads, and the noise and dropout that regularise its training. */
@NullMarked
package faircast.models.batches;

import org.jspecify.annotations.NullMarked;

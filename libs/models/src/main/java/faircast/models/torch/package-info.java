/** What every network needs of libtorch: starting it safely, tensors, layers and the training loop. */
@NullMarked
package faircast.models.torch;

import org.jspecify.annotations.NullMarked;

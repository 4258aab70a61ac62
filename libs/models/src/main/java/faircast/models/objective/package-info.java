/** The training objective: the pinball loss, and fairness terms that work with any network. */
@NullMarked
package faircast.models.objective;

import org.jspecify.annotations.NullMarked;

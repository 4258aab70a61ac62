/** The Theta method. */
@NullMarked
package faircast.models.theta;

import org.jspecify.annotations.NullMarked;

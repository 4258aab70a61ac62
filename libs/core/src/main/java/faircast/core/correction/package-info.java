/** The stage that corrects each declared group's bias and width, online. */
@NullMarked
package faircast.core.correction;

import org.jspecify.annotations.NullMarked;

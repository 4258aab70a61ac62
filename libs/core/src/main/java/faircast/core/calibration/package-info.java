/** Online calibration, which widens or narrows intervals until they cover what their levels promise. */
@NullMarked
package faircast.core.calibration;

import org.jspecify.annotations.NullMarked;

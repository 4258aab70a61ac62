/** The seasonal cycles that models follow. */
@NullMarked
package faircast.models.calendar;

import org.jspecify.annotations.NullMarked;

/** The times at which a series never has a value: weekends, nights, a closed season. */
@NullMarked
package faircast.core.absence;

import org.jspecify.annotations.NullMarked;

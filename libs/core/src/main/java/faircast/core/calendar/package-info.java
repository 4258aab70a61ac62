/**
 * What the calendar says of a step, past or future: public holidays, and the user's own dated events. Start with
 * {@link faircast.core.calendar.DatedEvents}, which any thread may use.
 */
@NullMarked
package faircast.core.calendar;

import org.jspecify.annotations.NullMarked;

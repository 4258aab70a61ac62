/** Data that keeps coming: the lines of a pipe that stays open, and what has changed in a file since it was sent. */
@NullMarked
package faircast.tables.feed;

import org.jspecify.annotations.NullMarked;

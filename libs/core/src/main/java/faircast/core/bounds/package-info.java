/** What a series cannot do, judging by its past: go below zero, or fall if it is a running total. */
@NullMarked
package faircast.core.bounds;

import org.jspecify.annotations.NullMarked;

/**
 * Reading and writing stored values.
 *
 * <p>A value is a format version and then fields, which a {@link faircast.core.state.StateReader} reads in the order
 * that a {@link faircast.core.state.StateWriter} wrote them. To change a value's layout, raise its version and read
 * the old layout when {@link faircast.core.state.StateReader#version} says so. {@link faircast.core.state.SeriesTable}
 * holds per-series numbers in a form that is cheap to store. None of these is safe to share between threads.
 */
@NullMarked
package faircast.core.state;

import org.jspecify.annotations.NullMarked;

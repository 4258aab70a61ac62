/** Copies a URL or a changing file to a temporary file, and makes sure that the copy is whole. */
@NullMarked
package faircast.tables.fetch;

import org.jspecify.annotations.NullMarked;

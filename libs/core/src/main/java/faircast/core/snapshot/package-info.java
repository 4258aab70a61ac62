/** The engine's stored form: named sections, each with its own version and checksum. */
@NullMarked
package faircast.core.snapshot;

import org.jspecify.annotations.NullMarked;

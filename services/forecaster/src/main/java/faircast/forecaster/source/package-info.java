/** Copies each panel's source topic to the observations topic, exactly once and in order of time. */
@NullMarked
package faircast.forecaster.source;

import org.jspecify.annotations.NullMarked;

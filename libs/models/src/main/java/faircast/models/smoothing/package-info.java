/** What the classical models share: a series' newest values, their seasonal pattern, and when they are fitted again. */
@NullMarked
package faircast.models.smoothing;

import org.jspecify.annotations.NullMarked;

/** Makes a submission that a forecast hub will take, by the rules in its {@code tasks.json}. */
@NullMarked
package faircast.tables.hub;

import org.jspecify.annotations.NullMarked;

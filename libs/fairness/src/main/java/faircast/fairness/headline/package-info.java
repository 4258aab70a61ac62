/** Who was served worse and when, from a run's reports: the spells, and a few sentences on them. */
@NullMarked
package faircast.fairness.headline;

import org.jspecify.annotations.NullMarked;

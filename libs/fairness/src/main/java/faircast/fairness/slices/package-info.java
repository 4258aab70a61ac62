/** The search for the worst-served slices of a panel, and their confirmation on later steps. */
@NullMarked
package faircast.fairness.slices;

import org.jspecify.annotations.NullMarked;

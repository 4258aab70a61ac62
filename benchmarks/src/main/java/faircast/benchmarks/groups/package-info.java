/** Trials, on simulated panels, of the search for slices and the correction of groups. */
@NullMarked
package faircast.benchmarks.groups;

import org.jspecify.annotations.NullMarked;

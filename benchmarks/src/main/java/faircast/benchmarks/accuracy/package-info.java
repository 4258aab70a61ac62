/** Faircast beside forecast hubs' teams and public benchmarks' published scores, for docs/accuracy.md. */
@NullMarked
package faircast.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;

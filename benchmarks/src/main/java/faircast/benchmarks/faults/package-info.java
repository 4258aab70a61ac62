/** Kills, pauses and restarts Faircast and its brokers at random, and checks that nothing is lost, doubled or changed. */
@NullMarked
package faircast.benchmarks.faults;

import org.jspecify.annotations.NullMarked;

/**
 * Forecast errors, kept as sums so that they can be added over steps and shards.
 * {@link faircast.fairness.scores.StepScores#of} scores the outcomes of one engine step, and is the audit's input.
 * {@link faircast.fairness.scores.Totals} adds up many steps, with a {@link faircast.fairness.scores.Tally} for each
 * series and horizon. {@link faircast.fairness.scores.Sum} lists what is summed.
 *
 * <p>Totals and tallies are mutable and not thread-safe. A step's scores may be passed between threads, as long as
 * nothing writes to their arrays.
 */
@NullMarked
package faircast.fairness.scores;

import org.jspecify.annotations.NullMarked;

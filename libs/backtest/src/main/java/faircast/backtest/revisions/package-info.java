/** What a backtest of data as it was reported adds: the same on final data, and how good the nowcasts were. */
@NullMarked
package faircast.backtest.revisions;

import org.jspecify.annotations.NullMarked;

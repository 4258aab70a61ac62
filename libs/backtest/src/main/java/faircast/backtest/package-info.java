/**
 * The engine and the audit over data in memory. {@link faircast.backtest.Backtest} is the one public class: it runs a
 * panel's model through a data set as the stream would, on the calling thread, and can write the report.
 */
@NullMarked
package faircast.backtest;

import org.jspecify.annotations.NullMarked;

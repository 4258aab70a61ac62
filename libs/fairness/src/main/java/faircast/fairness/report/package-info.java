/**
 * The fairness report of a window of steps. Start from {@link faircast.fairness.report.Report}, which holds overall
 * {@link faircast.fairness.report.Accuracy}, the {@link faircast.fairness.report.Evenness} of error between series, and
 * {@link faircast.fairness.report.GroupFigures} for each group. A {@link faircast.fairness.report.Figure} that is
 * undefined carries the reason in place of a number.
 *
 * <p>An audit makes reports as its windows close. To make one yourself, give a
 * {@link faircast.fairness.report.Reporter} the summed scores and a {@link faircast.fairness.report.Membership}. Use a
 * reporter on one thread; the finished report does not change, and threads may share it.
 */
@NullMarked
package faircast.fairness.report;

import org.jspecify.annotations.NullMarked;

package faircast.backtest.report;

import faircast.backtest.ranking.Ranking;
import faircast.backtest.revisions.AsReported;
import faircast.core.history.Dataset;
import faircast.tables.submissions.InvalidSubmission;
import java.util.List;
import java.util.Optional;

/**
 * All that {@code report.html} and {@code summary.json} are made from.
 *
 * @param runs one or more models' forecasts of the truth; the others' parity is set against the first's
 * @param ranking an audit's
 * @param invalid the submissions that an audit left out
 * @param asReported present if the runs replayed the truth's versions
 */
public record ReportContent(
        Dataset truth,
        List<ModelRun> runs,
        Optional<Ranking> ranking,
        List<InvalidSubmission> invalid,
        Optional<AsReported> asReported) {
    /** An audit's. */
    public ReportContent(
            Dataset truth, List<ModelRun> runs, Optional<Ranking> ranking, List<InvalidSubmission> invalid) {
        this(truth, runs, ranking, invalid, Optional.empty());
    }

    /** That of a backtest as reported. */
    public ReportContent(Dataset truth, List<ModelRun> runs, AsReported asReported) {
        this(truth, runs, Optional.empty(), List.of(), Optional.of(asReported));
    }

    /** A backtest's. */
    public ReportContent(Dataset truth, List<ModelRun> runs) {
        this(truth, runs, Optional.empty(), List.of());
    }
}

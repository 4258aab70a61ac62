package faircast.backtest.revisions;

import faircast.fairness.report.Figure;
import faircast.fairness.report.Report;
import java.util.List;

/**
 * What stands beside a backtest of data as it was reported.
 *
 * @param onFinalData each model's figures from the same origins, had it been given the final values
 * @param nowcasts by age, from 0
 */
public record AsReported(List<OnFinalData> onFinalData, List<NowcastAccuracy> nowcasts) {
    public record OnFinalData(String model, Report report) {}

    /**
     * How the nowcasts of one age did against the final values.
     *
     * @param age how many steps the value is before the origin
     * @param completeness the values as reported over the final ones, in sum
     * @param reportedWis that of taking the reported value as certain, which is its absolute error
     * @param coverage the share of final values in the interval nearest to 80%
     */
    public record NowcastAccuracy(
            int age, long scored, Figure completeness, double reportedWis, double wis, Figure coverage) {}
}

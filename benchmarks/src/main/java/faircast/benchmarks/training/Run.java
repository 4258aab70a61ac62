package faircast.benchmarks.training;

import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Report;
import faircast.fairness.report.SeriesFigures;
import java.util.List;

/** How a model did, and the CPU time of its training. */
record Run(Report report, List<SeriesFigures> series, double fitSeconds) {
    GroupFigures group(String name) {
        return report.group(name).orElseThrow();
    }

    /** The mean MAE of the half of the series that have the lowest MAE. */
    double bestHalf() {
        return series.stream()
                .mapToDouble(SeriesFigures::mae)
                .sorted()
                .limit(series.size() / 2)
                .average()
                .orElseThrow();
    }
}

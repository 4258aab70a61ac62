package faircast.core.nowcast;

import faircast.core.history.History;
import faircast.core.model.Completeness;
import java.util.List;
import java.util.stream.IntStream;

/** Compares the values of a shard's recent steps with those that the steps closed with. */
final class FirstReports {
    private FirstReports() {}

    /** In order of position, for the series whose first reports were not whole. */
    static List<Completeness> completeness(History history, RevisionLog log, List<Vintage> vintages) {
        double[] first = new double[history.seriesCount()];
        double[] latest = new double[first.length];
        for (Vintage then : vintages.subList(1, vintages.size())) {
            double[] values = log.valuesAtClose(then.origin());
            for (int series = 0; series < values.length; series++) {
                if (!Double.isNaN(values[series])) {
                    double reported = then.value(0, series);
                    first[series] += Double.isNaN(reported) ? 0 : Math.abs(reported);
                    latest[series] += Math.abs(values[series]);
                }
            }
        }
        return IntStream.range(0, first.length)
                .filter(series -> first[series] != latest[series])
                .mapToObj(series ->
                        new Completeness(history.series().get(series), (float) first[series], (float) latest[series]))
                .toList();
    }
}

package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import faircast.fairness.statistics.PerHead;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;

/**
 * How each series has been served lately: running averages over about one window length of reports.
 *
 * <p>Series differ for good, so a group that is drawn at random has a lasting gap too, and no number of windows tells
 * it from a real one. Comparing the series does. Each figure is on a scale on which no one series can outweigh its
 * group.
 */
final class SeriesAverages {
    private static final String KEY = "series-averages";
    private static final int FORMAT = 1;

    /** A share of the median loss that is added to each, since a series with no loss has no logarithm. */
    private static final double LOSS_FLOOR = 0.1;

    /**
     * One series' figures, each NaN if it is not known.
     *
     * @param reports how many the averages are over
     * @param logLoss the logarithm of its loss over the median series'
     * @param lean its means' bias, scaled by its error to lie between -1 and 1
     */
    private record Averages(int reports, double logLoss, double lean, double coverage) {
        private Averages followedBy(Averages newest, int maxReports) {
            int count = Math.min(reports + 1, maxReports);
            return new Averages(
                    count,
                    toward(logLoss, newest.logLoss, count),
                    toward(lean, newest.lean, count),
                    toward(coverage, newest.coverage, count));
        }

        private static double toward(double average, double newest, int count) {
            return Double.isNaN(average) ? newest : average + (newest - average) / count;
        }
    }

    /** The figures of some series. */
    record Samples(Sample logLoss, Sample lean, Sample coverage) {
        Samples minus(Samples part) {
            return new Samples(logLoss.minus(part.logLoss), lean.minus(part.lean), coverage.minus(part.coverage));
        }

        Contrast against(Samples other) {
            return new Contrast(
                    logLoss.evidenceAbove(other.logLoss),
                    lean.evidenceAbove(other.lean),
                    coverage.evidenceAbove(other.coverage));
        }
    }

    private final Map<String, Averages> bySeries = new LinkedHashMap<>();

    private SeriesAverages() {}

    /** Adds a window to the stored averages. A series with no score in it is forgotten. */
    static SeriesAverages advance(
            AuditStore store, List<Map.Entry<String, Tally>> window, PerHead perHead, int reportsPerWindow) {
        Map<String, Averages> before =
                store.get(KEY).map(SeriesAverages::restore).orElse(Map.of());
        double[] losses = window.stream()
                .mapToDouble(series ->
                        perHead.weightOf(series.getKey()) * series.getValue().mean(Sum.LOSS))
                .toArray();
        double median = StatUtils.percentile(
                Arrays.stream(losses).filter(loss -> loss > 0).toArray(), 50);
        SeriesAverages now = new SeriesAverages();
        for (int i = 0; i < losses.length; i++) {
            Averages newest = averagesOf(window.get(i).getValue(), losses[i] / median);
            Averages past = before.get(window.get(i).getKey());
            now.bySeries.put(window.get(i).getKey(), past == null ? newest : past.followedBy(newest, reportsPerWindow));
        }
        store.put(KEY, now.toBytes());
        return now;
    }

    private static Averages averagesOf(Tally tally, double relativeLoss) {
        double bias = tally.mean(Sum.MEAN_ERROR);
        double lean = bias == 0 ? 0 : bias / (Math.abs(bias) + tally.mean(Sum.ABSOLUTE_ERROR));
        return new Averages(1, Math.log(relativeLoss + LOSS_FLOOR), lean, tally.mean(Sum.COVERED));
    }

    List<String> series() {
        return List.copyOf(bySeries.keySet());
    }

    Samples samplesOf(List<String> series) {
        List<Averages> own = series.stream().map(bySeries::get).toList();
        return new Samples(
                Sample.of(own.stream().mapToDouble(Averages::logLoss).toArray()),
                Sample.of(own.stream().mapToDouble(Averages::lean).toArray()),
                Sample.of(own.stream().mapToDouble(Averages::coverage).toArray()));
    }

    private byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(bySeries.size());
        bySeries.forEach((series, averages) -> {
            out.writeText(series);
            out.writeInt(averages.reports);
            out.writeDouble(averages.logLoss);
            out.writeDouble(averages.lean);
            out.writeDouble(averages.coverage);
        });
        return out.toBytes();
    }

    private static Map<String, Averages> restore(byte[] bytes) {
        StateReader in = new StateReader("the series' running averages", bytes, FORMAT);
        Map<String, Averages> bySeries = new HashMap<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            bySeries.put(in.readText(), new Averages(in.readInt(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return bySeries;
    }
}

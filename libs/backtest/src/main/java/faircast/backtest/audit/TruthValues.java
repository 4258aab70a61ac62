package faircast.backtest.audit;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The truth after the panel's value rules, by the positions of the forecasts' series. */
final class TruthValues {
    private final NavigableMap<Long, double[]> values = new TreeMap<>();
    private final NavigableMap<Long, float[]> lastValues = new TreeMap<>();
    private final List<String> ids;
    private final List<String> unmatched;

    /** Keeps the steps from one to another, and each series' last value before the first. */
    TruthValues(Dataset truth, List<String> ids, long from, long to) {
        this.ids = ids;
        KeptHistory history = new KeptHistory(truth.panel(), truth.catalog());
        float[] last = new float[ids.size()];
        Arrays.fill(last, Float.NaN);
        lastValues.put(Long.MIN_VALUE, last.clone());
        for (Frame frame : truth.between(Long.MIN_VALUE, to).frames()) {
            history.append(frame, unused -> {});
            double[] all = history.values(frame.step());
            double[] own = ids.stream()
                    .mapToInt(history::positionOf)
                    .mapToDouble(position -> position < 0 ? Double.NaN : all[position])
                    .toArray();
            for (int series = 0; series < own.length; series++) {
                last[series] = Double.isNaN(own[series]) ? last[series] : (float) own[series];
            }
            lastValues.put(frame.step() < from ? Long.MIN_VALUE : frame.step(), last.clone());
            if (frame.step() >= from) {
                values.put(frame.step(), own);
            }
        }
        Set<String> present = new HashSet<>(truth.series());
        this.unmatched = ids.stream().filter(id -> !present.contains(id)).toList();
    }

    /** The forecasts' series, as the truth spells them. */
    List<String> ids() {
        return ids;
    }

    List<String> unmatched() {
        return unmatched;
    }

    NavigableMap<Long, double[]> values() {
        return values;
    }

    /** Absent if no series has an outcome at the step. */
    Optional<double[]> at(long step) {
        return Optional.ofNullable(values.get(step));
    }

    /** Each series' newest value at a step. */
    float[] lastValues(long step) {
        return lastValues.floorEntry(step).getValue();
    }
}

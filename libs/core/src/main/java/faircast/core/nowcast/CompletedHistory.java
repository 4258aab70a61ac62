package faircast.core.nowcast;

import faircast.core.history.History;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A view of a screened history, which it follows, with other values at some of its newest steps. */
final class CompletedHistory implements History {
    private final History screened;
    private Map<Long, double[]> rows = Map.of();
    private long changes;

    CompletedHistory(History screened) {
        this.screened = screened;
    }

    /** Takes the completed rows by step, and returns the series whose values have changed at steps up to this one. */
    BitSet replace(Map<Long, double[]> completed, long upTo) {
        BitSet changed = new BitSet();
        Set<Long> steps = new HashSet<>(rows.keySet());
        steps.addAll(completed.keySet());
        steps.removeIf(step -> step > upTo);
        for (long step : steps) {
            double[] before = values(step);
            double[] after = completed.getOrDefault(step, screened.values(step));
            for (int series = 0; series < before.length; series++) {
                if (Double.compare(before[series], after[series]) != 0) {
                    changed.set(series);
                }
            }
        }
        rows = completed;
        changes += changed.isEmpty() ? 0 : 1;
        return changed;
    }

    @Override
    public double[] valuesAt(int index) {
        double[] row = rows.isEmpty() ? null : rows.get(stepAt(index));
        return row == null ? screened.valuesAt(index) : row;
    }

    @Override
    public double valueAt(int index, int series) {
        double[] row = rows.isEmpty() ? null : rows.get(stepAt(index));
        return row == null ? screened.valueAt(index, series) : row[series];
    }

    @Override
    public double[] values(long step) {
        double[] row = rows.isEmpty() ? null : rows.get(step);
        return row == null ? screened.values(step) : row;
    }

    @Override
    public long edition() {
        return screened.edition() + changes;
    }

    @Override
    public Panel panel() {
        return screened.panel();
    }

    @Override
    public Catalog catalog() {
        return screened.catalog();
    }

    @Override
    public List<String> series() {
        return screened.series();
    }

    @Override
    public int positionOf(String id) {
        return screened.positionOf(id);
    }

    @Override
    public int length() {
        return screened.length();
    }

    @Override
    public long stepAt(int index) {
        return screened.stepAt(index);
    }

    @Override
    public double[] covariate(String name, long step) {
        return screened.covariate(name, step);
    }
}

package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A view of a history, as it now stands, that hides the series that have no value in it. */
final class SeenHistory implements History {
    private final History whole;
    private final int[] positions;
    private final List<String> series;
    private final Map<String, Integer> positionOf = new HashMap<>();
    private final Map<Long, double[]> rows = new HashMap<>();

    private SeenHistory(History whole, int[] positions) {
        this.whole = whole;
        this.positions = positions;
        this.series = IntStream.of(positions).mapToObj(whole.series()::get).toList();
        series.forEach(id -> positionOf.put(id, positionOf.size()));
    }

    static History of(History whole) {
        int[] seen = IntStream.range(0, whole.seriesCount())
                .filter(series -> IntStream.range(0, whole.length())
                        .anyMatch(index -> !Double.isNaN(whole.valueAt(index, series))))
                .toArray();
        return seen.length == whole.seriesCount() ? whole : new SeenHistory(whole, seen);
    }

    @Override
    public Panel panel() {
        return whole.panel();
    }

    @Override
    public Catalog catalog() {
        return whole.catalog();
    }

    @Override
    public List<String> series() {
        return series;
    }

    @Override
    public int positionOf(String id) {
        return positionOf.getOrDefault(id, -1);
    }

    @Override
    public int length() {
        return whole.length();
    }

    @Override
    public long stepAt(int index) {
        return whole.stepAt(index);
    }

    @Override
    public double[] valuesAt(int index) {
        return values(stepAt(index));
    }

    @Override
    public double valueAt(int index, int series) {
        return whole.valueAt(index, positions[series]);
    }

    @Override
    public double[] values(long step) {
        return rows.computeIfAbsent(step, unused -> seen(whole.values(step)));
    }

    @Override
    public double[] covariate(String name, long step) {
        return seen(whole.covariate(name, step));
    }

    @Override
    public long edition() {
        return whole.edition();
    }

    @Override
    public History screened() {
        return new SeenHistory(whole.screened(), positions);
    }

    @Override
    public List<Finding> findingsAt(long step) {
        return whole.findingsAt(step);
    }

    private double[] seen(double[] row) {
        return IntStream.of(positions).mapToDouble(position -> row[position]).toArray();
    }
}

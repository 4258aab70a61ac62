package faircast.core.history;

import faircast.core.packing.Column;
import faircast.core.packing.Patch;
import faircast.core.screening.Finding;
import faircast.core.screening.Readings;
import faircast.core.screening.Screen;
import faircast.core.screening.StandIns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Gives a row its findings, and the values that the models see. A reading with a finding is missing to them, except that
 * a backlog has its mean. A trailing mean cannot do without a value, and takes {@link StandIns}.
 */
final class RowScreener implements Readings {
    private final Rows rows;
    private final SeriesIndex seriesIndex;
    private final ValuePreprocessor preprocessor;
    private final Screen screen;

    RowScreener(Rows rows, SeriesIndex seriesIndex, ValuePreprocessor preprocessor, Screen screen) {
        this.rows = rows;
        this.seriesIndex = seriesIndex;
        this.preprocessor = preprocessor;
        this.screen = screen;
    }

    /** How many steps after a reading still have screened values that depend on it. */
    int reach() {
        return preprocessor.reach() + screen.reach();
    }

    /** Screens a row that has its values, after the rows before it. */
    void screen(int index) {
        BitSet all = new BitSet();
        all.set(0, rows.get(index).readings().length());
        screen(index, all);
    }

    /** The same, when only some series have changed. Those with a finding are judged again too, for their neighbours. */
    void screen(int index, BitSet changed) {
        Row row = rows.get(index);
        BitSet positions = (BitSet) changed.clone();
        row.findings.forEach(finding -> positions.set(positionOf(finding.series())));
        row.findings = screen.judge(this, index, positions, index == 0 ? List.of() : rows.get(index - 1).findings);
        Map<String, List<Finding>> inMean = findingsInMean(index);
        BitSet affected = new BitSet(0);
        inMean.keySet().forEach(id -> affected.set(positionOf(id)));
        row.setScreening(Patch.of(
                affected,
                series -> screenedValue(index, series, Objects.requireNonNull(inMean.get(series().get(series))))));
    }

    /** By series, the findings on the readings that a row's values are means of. */
    private Map<String, List<Finding>> findingsInMean(int index) {
        long first = preprocessor.firstStepInMean(rows.get(index).step);
        Map<String, List<Finding>> bySeries = new HashMap<>();
        Stream.iterate(rows.countBefore(first), earlier -> earlier <= index, earlier -> earlier + 1)
                .flatMap(earlier -> rows.get(earlier).findings.stream())
                .filter(finding -> finding.step() >= first)
                .forEach(finding -> bySeries.computeIfAbsent(finding.series(), unused -> new ArrayList<>())
                        .add(finding));
        return bySeries;
    }

    private double screenedValue(int index, int series, List<Finding> findings) {
        long step = rows.get(index).step;
        long first = preprocessor.firstStepInMean(step);
        boolean isMissing = first == step && findings.get(0).kind() != Finding.Kind.BACKLOG;
        if (isMissing || Double.isNaN(valueAt(index, series))) {
            return Double.NaN;
        }
        double[] values = Column.EMPTY.copy((int) (step - first + 1));
        for (int earlier = rows.countBefore(first); earlier <= index; earlier++) {
            values[(int) (stepAt(earlier) - first)] = valueAt(earlier, series);
        }
        return Arrays.stream(StandIns.applied(values, first, findings))
                .filter(value -> !Double.isNaN(value))
                .map(preprocessor::clamp)
                .average()
                .orElseThrow();
    }

    @Override
    public List<String> series() {
        return seriesIndex.ids();
    }

    @Override
    public int positionOf(String id) {
        return seriesIndex.positionOf(id);
    }

    @Override
    public long stepAt(int row) {
        return rows.get(row).step;
    }

    @Override
    public int rowOf(long step) {
        return rows.search(step);
    }

    @Override
    public double valueAt(int row, int series) {
        return preprocessor.differenced(rows, row, series);
    }

    @Override
    public double covariateAt(String name, int row, int series) {
        return rows.get(row).covariate(name).at(series);
    }
}

package faircast.core.history;

import faircast.core.packing.Column;
import faircast.core.packing.Patch;
import faircast.core.screening.Finding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;

/** One amendment of a history: lays late readings over its rows, works out again what follows, and notes what changed. */
final class RowAmender {
    private final Rows rows;
    private final KeptHistory.Changes changes = new KeptHistory.Changes(new TreeSet<>(), new TreeSet<>(), new BitSet());
    /** A running total can change and leave a value as it was, so these may be more than the series that changed. */
    private final BitSet overwritten = new BitSet();

    RowAmender(Rows rows) {
        this.rows = rows;
    }

    /** @param positions where the amendment's series are, among this many */
    void overwrite(Frame amendment, int[] positions, int seriesCount) {
        int index = rows.search(amendment.step());
        Row row = index >= 0 ? rows.get(index) : new Row(amendment.step());
        Column readings = Column.of(Row.placed(amendment.values(), positions, row.readings(), seriesCount));
        boolean changed = markDifferences(row.readings(), readings, overwritten);
        if (changed) {
            row.setReadings(readings);
        }
        for (String name : amendment.covariates().keySet()) {
            Column before = row.covariate(name);
            double[] after = Row.placed(amendment.covariates().get(name), positions, before, seriesCount)
                    .clone();
            Arrays.setAll(after, series -> Double.isNaN(after[series]) ? before.at(series) : after[series]);
            changed |= markDifferences(before, Column.of(after), changes.series());
            row.setCovariate(name, Column.of(after));
        }
        if (changed) {
            changes.frames().add(row.step);
            if (index < 0) {
                rows.add(row);
            }
        }
    }

    /** Brings the rows from an index on up to what has been overwritten. */
    KeptHistory.Changes finish(int firstKept, ValuePreprocessor preprocessor, RowScreener screener) {
        overwritten.or(changes.series());
        for (int index = firstKept; index < rows.size(); index++) {
            Row row = rows.get(index);
            Long amended = changes.frames().floor(row.step);
            if (amended != null && row.step - amended <= screener.reach()) {
                Column values = row.values();
                Column screened = row.screened();
                Patch screening = row.screening();
                List<Finding> findings = row.findings;
                if (row.step - amended <= preprocessor.reach()) {
                    row.setValues(preprocessor.values(rows, index));
                }
                screener.screen(index, overwritten);
                if (markDifferences(values, row.values(), changes.series()) || !findings.equals(row.findings)) {
                    changes.steps().add(row.step);
                }
                // Elsewhere the screened values are the reported ones, which have just been compared.
                markDifferences(screened, row.screened(), screening);
                markDifferences(screened, row.screened(), row.screening());
                markDifferences(findings, row.findings, screener);
            }
        }
        return changes;
    }

    private void markDifferences(List<Finding> before, List<Finding> after, RowScreener screener) {
        after.stream()
                .filter(finding -> !before.contains(finding))
                .forEach(finding -> changes.series().set(screener.positionOf(finding.series())));
    }

    private void markDifferences(Column before, Column after, Patch where) {
        for (int index = 0; index < where.size(); index++) {
            int series = where.positionAt(index);
            if (Double.compare(before.at(series), after.at(series)) != 0) {
                changes.series().set(series);
            }
        }
    }

    private static boolean markDifferences(Column before, Column after, BitSet different) {
        boolean any = false;
        for (int series = 0; before != after && series < Math.max(before.length(), after.length()); series++) {
            if (Double.compare(before.at(series), after.at(series)) != 0) {
                different.set(series);
                any = true;
            }
        }
        return any;
    }
}

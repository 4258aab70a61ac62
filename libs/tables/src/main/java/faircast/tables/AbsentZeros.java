package faircast.tables;

import faircast.core.Progress;
import faircast.core.intake.AbsentRule;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.tables.cells.CellText;
import faircast.tables.gather.CellSet;
import faircast.tables.gather.Placement;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Gives 0 to each series at the steps for which a file has no row of it, as the stream does when a step closes. */
final class AbsentZeros {
    private final Panel panel;
    private final ReadingSlots slots;
    private final NavigableMap<Long, double[]> rows;
    private final CellSet blanks;
    private final long lastSlot;
    private final boolean[] isDeclared;
    private final long[] newestStep;
    private final CellSet filled = new CellSet();

    private AbsentZeros(Panel panel, Placement.Placed placed, List<String> series, Set<String> declared) {
        this.panel = panel;
        this.slots = new ReadingSlots(panel);
        this.rows = placed.rows();
        this.blanks = placed.blanks();
        this.lastSlot = rows.lastKey();
        this.isDeclared = new boolean[series.size()];
        this.newestStep = new long[series.size()];
        Arrays.fill(newestStep, Long.MIN_VALUE);
        for (int position = 0; position < series.size(); position++) {
            isDeclared[position] = declared.contains(series.get(position));
        }
    }

    /** Adds the zeros to the rows if the panel asks for them, and returns their cells. */
    static CellSet fill(
            Panel panel, Placement.Placed placed, List<String> series, Set<String> declared, Progress progress) {
        if (!panel.absentIsZero() || placed.rows().isEmpty()) {
            return new CellSet();
        }
        CellSet filled = new AbsentZeros(panel, placed, series, declared).fill(progress);
        if (filled.size() > 0) {
            progress.note("took " + CellText.counted(filled.size(), "absent row")
                    + " as 0 (values.absent), from each series'" + " first row on"
                    + (declared.isEmpty() ? "" : ", and from the first step for a declared one"));
        }
        return filled;
    }

    private CellSet fill(Progress progress) {
        List<Long> listed = Stream.concat(
                        rows.keySet().stream(), blanks.steps().subSet(rows.firstKey(), lastSlot).stream())
                .map(slots::stepOf)
                .distinct()
                .sorted()
                .toList();
        long before = listed.get(0);
        for (long step : listed) {
            if (AbsentRule.fillsGap(panel, before, step)) {
                LongStream.range(before + 1, step).forEach(this::fillStep);
            } else {
                progress.note("the steps between " + panel.grid().format(before) + " and "
                        + panel.grid().format(step) + " are more than the panel's history, and stay missing");
            }
            noteRows(step);
            fillStep(step);
            before = step;
        }
        return filled;
    }

    private LongStream slotsOf(long step) {
        return LongStream.rangeClosed(slots.firstOf(step), Math.min(lastSlot, slots.lastOf(step)));
    }

    private void noteRows(long step) {
        slotsOf(step).forEach(slot -> {
            double[] row = rowAt(slot);
            for (int series = 0; series < row.length; series++) {
                newestStep[series] = isAbsent(row, slot, series) ? newestStep[series] : step;
            }
        });
    }

    private void fillStep(long step) {
        slotsOf(step).forEach(slot -> {
            double[] row = rowAt(slot);
            for (int series = 0; series < row.length; series++) {
                if (isAbsent(row, slot, series)
                        && (isDeclared[series] || AbsentRule.fillsSeries(panel, newestStep[series], step))) {
                    row[series] = 0;
                    filled.add(slot, series);
                }
            }
        });
    }

    private boolean isAbsent(double[] row, long slot, int series) {
        return Double.isNaN(row[series]) && !blanks.contains(slot, series);
    }

    /** A row of nothing but blanks is kept too: {@code send} must send its nulls, or the stream would take it as zeros. */
    private double[] rowAt(long slot) {
        return rows.computeIfAbsent(slot, unused -> {
            double[] row = new double[newestStep.length];
            Arrays.fill(row, Double.NaN);
            return row;
        });
    }
}

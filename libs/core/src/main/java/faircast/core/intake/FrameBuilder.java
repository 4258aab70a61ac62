package faircast.core.intake;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes a step's frame from its readings. Of those for one series and time, the last to arrive counts. */
final class FrameBuilder {
    private static final Comparator<Reading> BY_SERIES = Comparator.comparing(Reading::series);

    private final Panel panel;
    private final ReadingSlots slots;
    private final boolean absentIsZero;
    private List<String> lastSeries = List.of();

    FrameBuilder(Panel panel, ReadingSlots slots) {
        this.panel = panel;
        this.slots = slots;
        this.absentIsZero = panel.absentIsZero();
    }

    /** The frame of the series that have readings, which must all be of this step and in order of arrival. */
    Frame frame(long step, List<Reading> readings) {
        List<Reading> sorted = new ArrayList<>(readings);
        sorted.sort(BY_SERIES);
        List<String> series = seriesOf(sorted);
        StepCombiner combiner = new StepCombiner(panel.values(), slots, step);
        double[] values = new double[series.size()];
        Map<String, double[]> covariates = new HashMap<>();
        panel.covariates().forEach(name -> covariates.put(name, new double[series.size()]));
        int from = 0;
        for (int position = 0; position < series.size(); position++) {
            List<Reading> own = sorted.subList(from, endOfSeries(sorted, from));
            from += own.size();
            values[position] = value(own, combiner);
            for (Map.Entry<String, double[]> column : covariates.entrySet()) {
                column.getValue()[position] = covariate(column.getKey(), own, combiner);
            }
        }
        covariates.values().removeIf(column -> Arrays.stream(column).allMatch(Double::isNaN));
        return new Frame(step, series, values, covariates);
    }

    /** The reading that stands for a step that a series has sent nothing for, under {@code values.absent: zero}. */
    Reading zero(String series, long step) {
        return new Reading(series, slots.lastStartOf(step), 0);
    }

    /** Drops the readings that have been replaced, leaving one for each series and slot. They give the same frame. */
    List<Reading> condensed(List<Reading> readings) {
        record Cell(String series, long slot) {}
        Map<Cell, Reading> cells = new HashMap<>();
        for (Reading reading : readings) {
            cells.merge(new Cell(reading.series(), slotOf(reading)), reading, FrameBuilder::revised);
        }
        return cells.values().stream()
                .sorted(BY_SERIES.thenComparingLong(Reading::time))
                .toList();
    }

    private static Reading revised(Reading earlier, Reading later) {
        Map<String, Double> covariates = new HashMap<>(earlier.covariates());
        covariates.putAll(later.covariates());
        return new Reading(later.series(), later.time(), later.value(), covariates);
    }

    private double value(List<Reading> own, StepCombiner combiner) {
        if (absentIsZero) {
            combiner.fillWithZeros();
        }
        for (Reading reading : own) {
            combiner.put(slotOf(reading), panel.values().screen(reading.value()));
        }
        return combiner.takeValue();
    }

    private double covariate(String name, List<Reading> own, StepCombiner combiner) {
        for (Reading reading : own) {
            Double covariate = reading.covariates().get(name);
            if (covariate != null) {
                combiner.put(slotOf(reading), covariate);
            }
        }
        return combiner.takeCovariate();
    }

    private long slotOf(Reading reading) {
        return slots.place(reading.time()).slot();
    }

    /** The same list object for as long as the same series report, which the engine steps more quickly. */
    private List<String> seriesOf(List<Reading> sorted) {
        List<String> series = new ArrayList<>(lastSeries.size());
        for (int from = 0; from < sorted.size(); from = endOfSeries(sorted, from)) {
            series.add(sorted.get(from).series());
        }
        if (!series.equals(lastSeries)) {
            lastSeries = List.copyOf(series);
        }
        return lastSeries;
    }

    private static int endOfSeries(List<Reading> sorted, int from) {
        int end = from + 1;
        while (end < sorted.size()
                && sorted.get(end).series().equals(sorted.get(from).series())) {
            end++;
        }
        return end;
    }
}

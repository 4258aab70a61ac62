package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.ahead.AheadCursor;
import faircast.core.ahead.CovariateFrames;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.intake.ReadingSlots;
import faircast.core.intake.StepCombiner;
import faircast.core.panel.Panel;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Builds a frame for each step from a file's readings. Those that are finer than the step go through {@link
 * StepCombiner}, as in the stream. A step with no value and a part-filled last step are left out.
 */
final class DatasetBuilder {
    private final Readings readings;
    private final Panel panel;
    private final ReadingSlots slots;
    private long incomplete;

    private DatasetBuilder(Readings readings) {
        this.readings = readings;
        this.panel = readings.panel();
        this.slots = new ReadingSlots(panel);
    }

    static Dataset build(Readings readings, Progress progress) {
        return build(readings, "", progress);
    }

    /** The prefix is what comes before the file's keys in the settings, for the messages that name one. */
    static Dataset build(Readings readings, String prefix, Progress progress) {
        if (!readings.panel().hasFinerReadings()) {
            return new Dataset(
                    readings.panel(), readings.catalog(), readings.series(), readings.frames(), readings.ahead());
        }
        DatasetBuilder builder = new DatasetBuilder(readings);
        return builder.withKnownAhead(builder.frames(prefix, progress));
    }

    /** A known-ahead covariate is the mean of all its readings in a step, also of those at times that have no value. */
    private Dataset withKnownAhead(List<Frame> frames) {
        NavigableMap<Long, Frame> ahead = new TreeMap<>();
        byStep(new AheadCursor(panel, readings.frames(), readings.ahead()).take(Long.MIN_VALUE, Long.MAX_VALUE))
                .forEach((step, parts) -> ahead.put(
                        step,
                        Frame.ofCovariates(
                                step,
                                readings.series(),
                                covariates(parts, new StepCombiner(panel.values(), slots, step)))));
        List<Frame> whole = new ArrayList<>();
        for (Frame frame : frames) {
            Frame known = ahead.remove(frame.step());
            whole.add(known == null ? frame : CovariateFrames.revisedBy(frame, known));
        }
        return new Dataset(panel, readings.catalog(), readings.series(), whole, List.copyOf(ahead.values()));
    }

    private NavigableMap<Long, List<Frame>> byStep(List<Frame> parts) {
        return parts.stream()
                .collect(Collectors.groupingBy(frame -> slots.stepOf(frame.step()), TreeMap::new, Collectors.toList()));
    }

    private List<Frame> frames(String prefix, Progress progress) {
        NavigableMap<Long, List<Frame>> byStep = byStep(readings.frames());
        long lastSlot = readings.frames().get(readings.frames().size() - 1).step();
        if (byStep.lastKey() >= slots.stepOf(lastSlot + 1)) {
            Map.Entry<Long, List<Frame>> last = byStep.pollLastEntry();
            progress.note("left out 1 part-filled step, " + panel.grid().format(last.getKey()) + ", which has "
                    + last.getValue().size() + " of its " + CellText.counted(slots.countOf(last.getKey()), "reading"));
        }
        List<Frame> frames = new ArrayList<>();
        byStep.forEach((step, parts) -> {
            StepCombiner combiner = new StepCombiner(panel.values(), slots, step);
            double[] values = values(parts, combiner);
            if (panel.absentIsZero() || Arrays.stream(values).anyMatch(value -> !Double.isNaN(value))) {
                frames.add(new Frame(step, readings.series(), values, covariates(parts, combiner)));
            }
        });
        String remedy = "; to combine whatever readings there are, use --set " + prefix + "values.interval="
                + panel.grid().size();
        if (frames.isEmpty()) {
            throw new InputException("no step of " + panel.grid().size() + " has all its readings, which come every "
                    + readings.grid().size() + remedy);
        }
        if (incomplete > 0) {
            progress.note("took " + CellText.counted(incomplete, "value")
                    + " as missing, for lack of a reading within the step" + remedy);
        }
        return frames;
    }

    private double[] values(List<Frame> parts, StepCombiner combiner) {
        double[] values = new double[readings.series().size()];
        for (int series = 0; series < values.length; series++) {
            boolean hasReading = false;
            for (Frame part : parts) {
                combiner.put(part.step(), part.values()[series]);
                hasReading |= !Double.isNaN(part.values()[series]);
            }
            values[series] = combiner.takeValue();
            incomplete += hasReading && Double.isNaN(values[series]) ? 1 : 0;
        }
        return values;
    }

    private Map<String, double[]> covariates(List<Frame> parts, StepCombiner combiner) {
        Map<String, double[]> covariates = new HashMap<>();
        for (String name : panel.covariates()) {
            Map<Long, double[]> bySlot = parts.stream()
                    .filter(part -> part.covariates().containsKey(name))
                    .collect(Collectors.toMap(
                            Frame::step, part -> part.covariates().get(name)));
            if (!bySlot.isEmpty()) {
                covariates.put(name, covariate(bySlot, combiner));
            }
        }
        return covariates;
    }

    private double[] covariate(Map<Long, double[]> bySlot, StepCombiner combiner) {
        double[] column = new double[readings.series().size()];
        for (int series = 0; series < column.length; series++) {
            for (Map.Entry<Long, double[]> slot : bySlot.entrySet()) {
                combiner.put(slot.getKey(), slot.getValue()[series]);
            }
            column[series] = combiner.takeCovariate();
        }
        return column;
    }
}

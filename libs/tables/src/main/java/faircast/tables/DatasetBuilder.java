package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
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
        List<Frame> frames = readings.panel().hasFinerReadings()
                ? new DatasetBuilder(readings).frames(prefix, progress)
                : readings.frames();
        return new Dataset(readings.panel(), readings.catalog(), readings.series(), frames);
    }

    private List<Frame> frames(String prefix, Progress progress) {
        NavigableMap<Long, List<Frame>> byStep = readings.frames().stream()
                .collect(Collectors.groupingBy(frame -> slots.stepOf(frame.step()), TreeMap::new, Collectors.toList()));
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
            if (Arrays.stream(values).anyMatch(value -> !Double.isNaN(value))) {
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

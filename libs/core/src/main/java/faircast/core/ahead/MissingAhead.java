package faircast.core.ahead;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Says where known-ahead covariates lack the values that forecasts would use. */
public final class MissingAhead {
    private MissingAhead() {}

    /**
     * A line for each covariate that some of the steps, or some of the series, have no value of.
     *
     * @param frames all that is known of these steps; they list the same series
     * @param stepOf the panel's step that holds a frame's own
     */
    public static List<String> notes(Panel panel, List<Long> steps, List<Frame> frames, LongUnaryOperator stepOf) {
        List<String> notes = new ArrayList<>();
        for (String name : panel.knownAhead()) {
            NavigableSet<Long> lacking = new TreeSet<>(steps);
            BitSet covered = new BitSet();
            for (Frame frame : frames) {
                double[] column = frame.covariates().getOrDefault(name, new double[0]);
                IntStream.range(0, column.length)
                        .filter(series -> !Double.isNaN(column[series]))
                        .forEach(covered::set);
                if (IntStream.range(0, column.length).anyMatch(series -> !Double.isNaN(column[series]))) {
                    lacking.remove(stepOf.applyAsLong(frame.step()));
                }
            }
            String start = "the known-ahead covariate \"" + name + "\" has no values for ";
            if (!lacking.isEmpty()) {
                notes.add(start + lacking.size() + " of the " + steps.size() + " steps being forecast, the first "
                        + panel.grid().format(lacking.first()) + "; add rows for them to its file");
            }
            List<String> series = frames.isEmpty() ? List.of() : frames.get(0).series();
            if (!covered.isEmpty() && covered.cardinality() < series.size()) {
                notes.add(start + (series.size() - covered.cardinality()) + " of " + series.size()
                        + " series in the steps being forecast, such as \"" + series.get(covered.nextClearBit(0))
                        + "\"");
            }
        }
        return notes;
    }
}

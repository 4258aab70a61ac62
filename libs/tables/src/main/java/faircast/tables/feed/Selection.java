package faircast.tables.feed;

import faircast.core.ahead.AheadCursor;
import faircast.core.history.Frame;
import faircast.tables.Readings;
import faircast.tables.gather.CellSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The cells to send. A frame lists only the series that it says something of, and NaN in it is a null.
 *
 * @param frames in order, on the panel's reading grid
 * @param ahead in the same way, known-ahead covariates alone
 * @param zeros the cells whose 0 stands for an absent row, by their position in their own frame
 */
public record Selection(List<Frame> frames, List<Frame> ahead, CellSet zeros) {
    public static final Selection NOTHING = new Selection(List.of(), List.of(), new CellSet());

    /** Chooses among cells. */
    public interface Test {
        boolean keeps(Frame frame, int series);
    }

    /**
     * The cells that have a row. A series that has none may still come, so nothing is said of it. Nor is a blank beside
     * a known-ahead covariate a report.
     */
    public static Selection listedIn(Readings readings) {
        NavigableMap<Long, Frame> frames = new TreeMap<>();
        readings.blanks()
                .steps()
                .forEach(step -> frames.put(step, Frame.ofCovariates(step, readings.series(), Map.of())));
        readings.ahead().forEach(frame -> frames.put(frame.step(), frame));
        readings.frames().forEach(frame -> frames.put(frame.step(), frame));
        List<String> knownAhead = readings.panel().knownAhead();
        List<Frame> ahead = new AheadCursor(readings.panel(), readings.frames(), readings.ahead())
                .take(Long.MIN_VALUE, Long.MAX_VALUE);
        return new Selection(List.copyOf(frames.values()), ahead, readings.zeros())
                .keeping((frame, series) -> Double.isNaN(frame.values()[series])
                        ? readings.blanks().contains(frame.step(), series) && !hasAny(frame, series, knownAhead)
                        : !readings.zeros().contains(frame.step(), series));
    }

    public boolean isEmpty() {
        return frames.isEmpty() && ahead.isEmpty();
    }

    /** Whether a cell has a reading, and not a null or a 0 for the lack of one. */
    public boolean hasReading(Frame frame, int series) {
        return !Double.isNaN(frame.values()[series]) && !zeros.contains(frame.step(), series);
    }

    /** Some of the cells, with all the known-ahead covariates. */
    public Selection keeping(Test test) {
        List<Frame> kept = new ArrayList<>();
        CellSet keptZeros = new CellSet();
        for (Frame frame : frames) {
            int[] positions = positions(frame, series -> test.keeps(frame, series));
            IntStream.range(0, positions.length)
                    .filter(position -> zeros.contains(frame.step(), positions[position]))
                    .forEach(position -> keptZeros.add(frame.step(), position));
            if (positions.length > 0) {
                kept.add(part(frame, positions));
            }
        }
        return new Selection(kept, ahead, keptZeros);
    }

    static int[] positions(Frame frame, IntPredicate keeps) {
        return IntStream.range(0, frame.series().size()).filter(keeps).toArray();
    }

    static Frame part(Frame frame, int[] positions) {
        if (positions.length == frame.series().size()) {
            return frame;
        }
        Map<String, double[]> covariates = new HashMap<>();
        frame.covariates().forEach((name, column) -> covariates.put(name, pick(column, positions)));
        List<String> series =
                Arrays.stream(positions).mapToObj(frame.series()::get).toList();
        return new Frame(frame.step(), series, pick(frame.values(), positions), covariates);
    }

    private static double[] pick(double[] column, int[] positions) {
        return Arrays.stream(positions)
                .mapToDouble(position -> column[position])
                .toArray();
    }

    private static boolean hasAny(Frame frame, int series, List<String> covariates) {
        return covariates.stream()
                .map(frame.covariates()::get)
                .anyMatch(column -> column != null && !Double.isNaN(column[series]));
    }
}

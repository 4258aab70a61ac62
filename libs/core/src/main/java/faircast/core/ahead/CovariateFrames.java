package faircast.core.ahead;

import faircast.core.history.Frame;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins and cuts the covariates of one step's frames, which may list different series. */
public final class CovariateFrames {
    private CovariateFrames() {}

    /** These covariates of a frame, without its values. */
    public static Frame only(Frame frame, Collection<String> names) {
        Map<String, double[]> covariates = new HashMap<>(frame.covariates());
        covariates.keySet().retainAll(names);
        return Frame.ofCovariates(frame.step(), frame.series(), covariates);
    }

    /** The series of a frame that have a covariate and pass a test. */
    public static Frame withAnyCovariate(Frame frame, Predicate<String> isWanted) {
        return on(
                frame,
                IntStream.range(0, frame.series().size())
                        .filter(at ->
                                frame.covariates().values().stream().anyMatch(column -> !Double.isNaN(column[at])))
                        .mapToObj(frame.series()::get)
                        .filter(isWanted)
                        .toList());
    }

    /** A frame with the series of another too, and with that one's covariates where it has none of its own. */
    public static Frame filledFrom(Frame frame, Frame other) {
        Frame wide = on(frame, union(frame.series(), other.series()));
        return withCovariates(wide, on(other, wide.series()), wide);
    }

    /** A frame in which another's covariates replace its own. It keeps its series and its values. */
    public static Frame revisedBy(Frame frame, Frame other) {
        return withCovariates(frame, frame, on(other, frame.series()));
    }

    private static Frame withCovariates(Frame frame, Frame lower, Frame upper) {
        Map<String, double[]> covariates = new HashMap<>(lower.covariates());
        upper.covariates().forEach((name, column) -> covariates.merge(name, column, CovariateFrames::overlaid));
        return new Frame(frame.step(), frame.series(), frame.values(), covariates);
    }

    /** It is the upper array itself if that needs nothing, so that a history shares its arrays with a data set. */
    private static double[] overlaid(double[] lower, double[] upper) {
        double[] overlaid = new double[upper.length];
        Arrays.setAll(overlaid, at -> Double.isNaN(upper[at]) ? lower[at] : upper[at]);
        return Arrays.equals(overlaid, upper) ? upper : overlaid;
    }

    /** It is the first list itself if that has them all, since frames that share a list are quicker to step. */
    private static List<String> union(List<String> first, List<String> second) {
        if (first.equals(second)) {
            return first;
        }
        List<String> all = Stream.concat(first.stream(), second.stream())
                .distinct()
                .sorted()
                .toList();
        return all.size() == first.size() ? first : all;
    }

    /** A frame that lists these series, with NaN for those that it lacked. */
    public static Frame on(Frame frame, List<String> series) {
        if (frame.series().equals(series)) {
            return frame;
        }
        Map<String, Integer> positions = new HashMap<>();
        for (int at = 0; at < frame.series().size(); at++) {
            positions.put(frame.series().get(at), at);
        }
        int[] from =
                series.stream().mapToInt(id -> positions.getOrDefault(id, -1)).toArray();
        Map<String, double[]> covariates = new HashMap<>();
        frame.covariates().forEach((name, column) -> covariates.put(name, picked(column, from)));
        return new Frame(frame.step(), series, picked(frame.values(), from), covariates);
    }

    private static double[] picked(double[] column, int[] from) {
        return IntStream.of(from)
                .mapToDouble(at -> at < 0 ? Double.NaN : column[at])
                .toArray();
    }
}

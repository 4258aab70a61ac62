package faircast.core.history;

import faircast.core.packing.Column;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What one publication of some data changed. An engine is given the amendments first, and then the new steps.
 *
 * @param asOf its date, as the user wrote it
 * @param amendments in order of step, the new values of steps that earlier versions had reached; NaN withdraws one
 * @param newSteps in order, the steps after those, each with every series of the data
 */
public record DataVersion(String asOf, List<Frame> amendments, List<Frame> newSteps) {
    /** The versions up to the last one that brought new steps, and none after this one. */
    public static List<DataVersion> upTo(List<DataVersion> versions, long step) {
        int count = 0;
        for (int at = 0; at < versions.size(); at++) {
            List<Frame> steps = versions.get(at).newSteps;
            count = !steps.isEmpty() && steps.get(steps.size() - 1).step() <= step ? at + 1 : count;
        }
        return versions.subList(0, count);
    }

    /** The frames that some versions lead up to, in order of step. */
    public static List<Frame> framesAfter(List<DataVersion> versions) {
        NavigableMap<Long, Frame> frames = new TreeMap<>();
        for (DataVersion version : versions) {
            for (Frame amendment : version.amendments) {
                Frame blank = Frame.ofCovariates(
                        amendment.step(), frames.firstEntry().getValue().series(), Map.of());
                frames.put(amendment.step(), amended(frames.getOrDefault(amendment.step(), blank), amendment));
            }
            version.newSteps.forEach(frame -> frames.put(frame.step(), frame));
        }
        return List.copyOf(frames.values());
    }

    private static Frame amended(Frame whole, Frame amendment) {
        int count = whole.series().size();
        int[] positions = amendment.series().stream()
                .mapToInt(id -> Collections.binarySearch(whole.series(), id))
                .toArray();
        Map<String, double[]> covariates = new HashMap<>(whole.covariates());
        amendment
                .covariates()
                .forEach((name, column) -> covariates.put(
                        name,
                        Row.placed(column, positions, Column.of(covariates.getOrDefault(name, new double[0])), count)));
        return new Frame(
                whole.step(),
                whole.series(),
                Row.placed(amendment.values(), positions, Column.of(whole.values()), count),
                covariates);
    }

    DataVersion map(UnaryOperator<List<Frame>> ofAmendments, UnaryOperator<List<Frame>> ofNewSteps) {
        return new DataVersion(asOf, ofAmendments.apply(amendments), ofNewSteps.apply(newSteps));
    }
}

package faircast.core.history;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What one publication of some data changed. An engine is given the amendments first, and then the new steps.
 *
 * @param asOf its date, as the user wrote it
 * @param amendments in order of step, the new values of steps that earlier versions had reached; NaN withdraws one
 * @param newSteps in order, the steps after those, each with every series of the data
 */
public record DataVersion(String asOf, List<Frame> amendments, List<Frame> newSteps) {
    DataVersion map(UnaryOperator<List<Frame>> ofAmendments, UnaryOperator<List<Frame>> ofNewSteps) {
        return new DataVersion(asOf, ofAmendments.apply(amendments), ofNewSteps.apply(newSteps));
    }
}

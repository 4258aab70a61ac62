package faircast.core.screening;

import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import java.util.List;

/** What a trailing mean takes in place of the readings that were screened out. */
public final class StandIns {
    private StandIns() {}

    /**
     * A copy of a series' values, with the usual level for each that has a finding, and a backlog spread over its steps.
     *
     * @param values by step, from {@code firstStep}
     * @param findings the series' own, in the order in which they were made
     */
    public static double[] applied(double[] values, long firstStep, List<Finding> findings) {
        double[] screened = values.clone();
        for (Finding finding : findings) {
            long from = finding.kind() == Kind.BACKLOG ? finding.since() : finding.step();
            for (long step = Math.max(firstStep, from); step <= finding.step(); step++) {
                int at = (int) (step - firstStep);
                screened[at] = finding.status() == Status.BORNE_OUT ? values[at] : finding.usual();
            }
        }
        return screened;
    }
}

package faircast.fairness.report;

/**
 * How one group was served. Each series counts once, however many scores it has.
 *
 * @param size how many of its series have a score
 * @param judged false for a group too small to judge, which never has a parity alert
 * @param loss the mean of its series' pinball losses, per 1,000 people if the report is per head
 * @param aer the accuracy equity ratio: its loss over the reference group's
 * @param distance {@code |1 - AER|}
 * @param skill its absolute error over the last value's, with series weighted as in the loss
 * @param skillRatio its skill over the reference group's; above 1, the model does less for it
 * @param coverage the share of outcomes in the judged interval, ends included
 * @param strictCoverage the same with the ends excluded
 * @param bias the mean of the median minus the outcome, in the units of the loss
 * @param relativeBias the same as a share of the outcomes
 * @param findings how many of its readings screening found to be wrong; a group with worse data is served worse
 * @param completeness how much of its recent values had been reported when their steps closed; a group with less is
 *     reported later
 * @param relativeMeanBias as {@code relativeBias}, for the forecasts' means
 * @param totalBias how far its means add up to more than its outcomes, as a share of those. Large series count for
 *     more, per head or not, as they do for whoever plans by the total.
 * @param biasGap its total bias less the reference group's
 * @param hardness the last value's error on it over that on the reference group: the part of the AER that comes with the series
 * @param modelPart the AER over the hardness: the part that is the model's
 */
public record GroupFigures(
        String name,
        int size,
        long scored,
        boolean judged,
        Figure mae,
        Figure loss,
        Estimate aer,
        Estimate distance,
        Figure skill,
        Estimate skillRatio,
        Estimate coverage,
        Figure strictCoverage,
        Figure bias,
        Figure relativeBias,
        long findings,
        Estimate completeness,
        Figure relativeMeanBias,
        Estimate totalBias,
        Estimate biasGap,
        Estimate hardness,
        Estimate modelPart) {
    static final Estimate UNREVISED = Estimate.absent("no value was revised, or came late");
    private static final String UNMEASURED = "it was not measured";

    /** The figures of a group with no findings and no revised values, and without those that follow them. */
    public GroupFigures(
            String name,
            int size,
            long scored,
            boolean judged,
            Figure mae,
            Figure loss,
            Estimate aer,
            Estimate distance,
            Figure skill,
            Estimate skillRatio,
            Estimate coverage,
            Figure strictCoverage,
            Figure bias,
            Figure relativeBias) {
        this(
                name,
                size,
                scored,
                judged,
                mae,
                loss,
                aer,
                distance,
                skill,
                skillRatio,
                coverage,
                strictCoverage,
                bias,
                relativeBias,
                0,
                UNREVISED,
                Figure.absent(UNMEASURED),
                Estimate.absent(UNMEASURED),
                Estimate.absent(UNMEASURED),
                Estimate.absent(UNMEASURED),
                Estimate.absent(UNMEASURED));
    }
}

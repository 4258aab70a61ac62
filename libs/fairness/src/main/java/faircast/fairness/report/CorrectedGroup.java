package faircast.fairness.report;

import faircast.core.model.GroupCorrection;

/**
 * What the correction did to one group, as means of its {@link GroupCorrection}s over shards or origins. While it is
 * off, the figures are what it would have done.
 *
 * @param forecasts how many forecasts, each of one series from one origin, the means are over
 * @param offShare the share of those for which it had switched itself off, because it did harm
 */
public record CorrectedGroup(
        String grouping,
        String group,
        long forecasts,
        double shift,
        double widthFactor,
        double meanShift,
        double lossChange,
        double offShare) {

    static CorrectedGroup of(GroupCorrection one) {
        return new CorrectedGroup(
                one.grouping(),
                one.group(),
                one.series(),
                one.shift(),
                one.widthFactor(),
                one.meanShift(),
                one.lossChange(),
                one.isOn() ? 0 : 1);
    }

    CorrectedGroup plus(CorrectedGroup other) {
        double share = (double) other.forecasts / (forecasts + other.forecasts);
        return new CorrectedGroup(
                grouping,
                group,
                forecasts + other.forecasts,
                shift + share * (other.shift - shift),
                widthFactor + share * (other.widthFactor - widthFactor),
                meanShift + share * (other.meanShift - meanShift),
                lossChange + share * (other.lossChange - lossChange),
                offShare + share * (other.offShare - offShare));
    }
}

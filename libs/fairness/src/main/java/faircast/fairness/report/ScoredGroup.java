package faircast.fairness.report;

import faircast.fairness.scores.Sum;
import faircast.fairness.statistics.Mean;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The scored series of one group, and the figures that compare it with the reference. */
final class ScoredGroup {
    private static final String ONE_SERIES = "an interval takes two series in each group, and some error";
    private static final String ALONE = "an interval takes two series";
    private static final String NO_REFERENCE = "the reference group has no scores";

    private final String name;
    private final List<ScoredSeries> members;
    private final List<ScoredSeries> weighted;
    private final Mean loss;
    private final Mean skill;
    private final Mean lastValueError;
    private final Mean relativeLoss;
    private final Mean totalBias;

    ScoredGroup(String name, List<ScoredSeries> members) {
        this.name = name;
        this.members = members;
        this.weighted = members.stream().filter(ScoredSeries::hasWeight).toList();
        this.loss = Mean.of(losses());
        this.skill = Mean.ofRatio(weighted(Sum.COMPARED_ERROR), weighted(Sum.LAST_VALUE_ERROR));
        this.lastValueError = Mean.of(weighted(Sum.LAST_VALUE_ERROR));
        this.relativeLoss = Mean.ofRatio(losses(), weighted(Sum.LAST_VALUE_ERROR));
        this.totalBias = Mean.ofRatio(unweighted(Sum.MEAN_ERROR), unweighted(Sum.ABSOLUTE_OUTCOME));
    }

    String name() {
        return name;
    }

    int size() {
        return members.size();
    }

    double[] losses() {
        return weighted(Sum.LOSS);
    }

    GroupFigures figures(Optional<ScoredGroup> reference, int minSize, Figure intervalLevel) {
        String unweighted = weighted.isEmpty() ? ScoredSeries.NO_POPULATION : "";
        Estimate aer = ratio(reference, group -> group.loss, "the reference group has no error");
        double bias = Mean.of(weighted(Sum.SIGNED_ERROR)).value();
        return new GroupFigures(
                name,
                size(),
                (long) members.stream()
                        .mapToDouble(member -> member.tally().count())
                        .sum(),
                weighted.size() >= minSize,
                Figure.of(plain(Sum.ABSOLUTE_ERROR).value(), Accuracy.NO_SCORES),
                Figure.of(loss.value(), ScoredSeries.NO_POPULATION),
                aer,
                distance(aer),
                Figure.of(skill.value(), unweighted.isEmpty() ? Accuracy.NO_SKILL : unweighted),
                ratio(reference, group -> group.skill, "one of the two groups has no skill to compare"),
                intervalLevel.isPresent() ? coverage() : Estimate.absent(ScoredSeries.NO_INTERVAL),
                intervalLevel.map(unused -> plain(Sum.INSIDE).value()),
                Figure.of(bias, ScoredSeries.NO_POPULATION),
                Figure.of(
                        bias / Mean.of(weighted(Sum.ABSOLUTE_OUTCOME)).value(),
                        unweighted.isEmpty() ? Accuracy.ALL_ZERO : unweighted),
                members.stream().mapToLong(ScoredSeries::findings).sum(),
                completeness(),
                Figure.of(
                        Mean.ofRatio(weighted(Sum.MEAN_ERROR), weighted(Sum.ABSOLUTE_OUTCOME))
                                .value(),
                        unweighted.isEmpty() ? whyNoBias() : unweighted),
                estimate(totalBias, whyNoBias()),
                biasGap(reference),
                ratio(reference, group -> group.lastValueError, Accuracy.NO_SKILL),
                ratio(reference, group -> group.relativeLoss, Accuracy.NO_SKILL));
    }

    private Estimate biasGap(Optional<ScoredGroup> reference) {
        if (reference.isEmpty()) {
            return Estimate.absent(NO_REFERENCE);
        }
        Mean gap = totalBias.minus(reference.get().totalBias);
        return estimate(
                reference.get().name.equals(name) ? new Mean(gap.value(), 0, 0) : gap,
                Double.isFinite(totalBias.value()) ? reference.get().whyNoBias() : whyNoBias());
    }

    private String whyNoBias() {
        return Double.isNaN(plain(Sum.MEAN_ERROR).value()) ? Accuracy.NO_MEANS : Accuracy.ALL_ZERO;
    }

    private static Estimate estimate(Mean mean, String undefined) {
        if (!Double.isFinite(mean.value())) {
            return Estimate.absent(undefined);
        }
        double margin = mean.margin();
        return new Estimate(
                Figure.of(mean.value(), undefined),
                Figure.of(mean.value() - margin, ALONE),
                Figure.of(mean.value() + margin, ALONE));
    }

    private Estimate ratio(Optional<ScoredGroup> reference, Function<ScoredGroup, Mean> measure, String undefined) {
        if (reference.isEmpty()) {
            return Estimate.absent(NO_REFERENCE);
        }
        if (weighted.isEmpty() || reference.get().weighted.isEmpty()) {
            return Estimate.absent(ScoredSeries.NO_POPULATION);
        }
        Mean own = measure.apply(this);
        Mean theirs = measure.apply(reference.get());
        double ratio = own.value() / theirs.value();
        if (!Double.isFinite(ratio) || !Double.isFinite(theirs.value())) {
            return Estimate.absent(undefined);
        }
        double factor = reference.get().name.equals(name)
                ? 1
                : Math.exp(own.logRatioTo(theirs).margin());
        return new Estimate(
                Figure.of(ratio, undefined),
                Figure.of(ratio / factor, ONE_SERIES),
                Figure.of(ratio * factor, ONE_SERIES));
    }

    /** {@code |1 - AER|}, with an interval that holds {@code |1 - x|} for every x in the AER's interval. */
    private static Estimate distance(Estimate aer) {
        double low = aer.low().orNaN();
        return new Estimate(
                aer.value().map(ratio -> Math.abs(1 - ratio)),
                aer.high().map(high -> Math.max(0, Math.max(low - 1, 1 - high))),
                aer.high().map(high -> Math.max(1 - low, high - 1)));
    }

    private Estimate coverage() {
        return share(plain(Sum.COVERED), 1);
    }

    private Estimate completeness() {
        double[] shares =
                members.stream().mapToDouble(ScoredSeries::completeness).toArray();
        return Double.isNaN(shares[0]) ? GroupFigures.UNREVISED : share(Mean.of(shares), Double.POSITIVE_INFINITY);
    }

    private static Estimate share(Mean share, double max) {
        double margin = share.margin();
        return new Estimate(
                Figure.of(share.value(), Accuracy.NO_SCORES),
                Figure.of(Math.max(0, share.value() - margin), ALONE),
                Figure.of(Math.min(max, share.value() + margin), ALONE));
    }

    private Mean plain(Sum sum) {
        return Mean.of(unweighted(sum));
    }

    private double[] unweighted(Sum sum) {
        return members.stream().mapToDouble(member -> member.tally().mean(sum)).toArray();
    }

    private double[] weighted(Sum sum) {
        return weighted.stream().mapToDouble(member -> member.weighted(sum)).toArray();
    }
}

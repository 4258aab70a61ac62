package faircast.fairness.slices;

import faircast.fairness.report.Slice.Measure;
import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import faircast.fairness.statistics.NormalScores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One measure of each series that has it, over a run of steps, and what it takes to be served worse by that measure. */
final class MeasuredSeries {
    private static final double MIN_SKILL_RATIO = 1.1;
    private static final double MIN_COVERAGE_GAP = 0.05;

    /** As a share of the panel's own relative error, since a bias of 3% is much for speeds and nothing for cases. */
    private static final double MIN_BIAS_GAP = 0.25;

    private final Measure measure;
    private final double promised;
    private final int minSize;
    private final List<Scored> series = new ArrayList<>();
    private final List<SliceSums> sums;
    private final SliceSums[] byPosition;
    private final SliceSums all;
    private final double relativeError;

    /** A declared series that has scores, with its place in the catalog and its weight per head. */
    record Scored(int position, double weight, Tally tally) {}

    /** @param promised the share of outcomes that the judged interval should hold; NaN if there is none */
    MeasuredSeries(Measure measure, List<Scored> scored, double promised, int minSize) {
        this.measure = measure;
        this.promised = promised;
        this.minSize = minSize;
        List<SliceSums> unranked = new ArrayList<>();
        for (Scored one : scored) {
            SliceSums own = unrankedSums(one.tally(), one.weight());
            if (Double.isFinite(own.score() + own.numerator())) {
                series.add(one);
                unranked.add(own);
            }
        }
        double[] scores =
                NormalScores.of(unranked.stream().mapToDouble(SliceSums::score).toArray());
        this.sums = IntStream.range(0, scores.length)
                .mapToObj(i -> new SliceSums(
                        1,
                        scores[i],
                        unranked.get(i).numerator(),
                        unranked.get(i).denominator()))
                .toList();
        this.byPosition =
                new SliceSums[scored.stream().mapToInt(Scored::position).max().orElse(-1) + 1];
        Arrays.fill(byPosition, SliceSums.ZERO);
        IntStream.range(0, scores.length).forEach(i -> byPosition[series.get(i).position] = sums.get(i));
        this.all = sums.stream().reduce(SliceSums.ZERO, SliceSums::plus);
        this.relativeError = total(scored, Sum.ABSOLUTE_ERROR) / total(scored, Sum.ABSOLUTE_OUTCOME);
    }

    private static double total(List<Scored> scored, Sum sum) {
        return scored.stream().mapToDouble(one -> one.tally().mean(sum)).sum();
    }

    /** With what it is ranked by in place of the score. Each figure is as a group's is in the report. */
    private SliceSums unrankedSums(Tally tally, double weight) {
        double error = tally.mean(Sum.COMPARED_ERROR);
        double lastValues = tally.mean(Sum.LAST_VALUE_ERROR);
        double bias = tally.mean(Sum.MEAN_ERROR);
        double lean = bias / (Math.abs(bias) + tally.mean(Sum.ABSOLUTE_ERROR));
        return switch (measure) {
            case SKILL -> new SliceSums(1, error / (error + lastValues), weight * error, weight * lastValues);
            case COVERAGE -> new SliceSums(1, promised - tally.mean(Sum.COVERED), tally.mean(Sum.COVERED), 1);
            case LOW_BIAS -> new SliceSums(1, -lean, bias, tally.mean(Sum.ABSOLUTE_OUTCOME));
            case HIGH_BIAS -> new SliceSums(1, lean, bias, tally.mean(Sum.ABSOLUTE_OUTCOME));
        };
    }

    Measure measure() {
        return measure;
    }

    List<Scored> series() {
        return series;
    }

    /** In the order of {@link #series}. */
    List<SliceSums> sums() {
        return sums;
    }

    /** Of the series at some places in the catalog. */
    SliceSums sumsOf(BitSet positions) {
        SliceSums total = SliceSums.ZERO;
        for (int at = positions.nextSetBit(0); at >= 0 && at < byPosition.length; at = positions.nextSetBit(at + 1)) {
            total = total.plus(byPosition[at]);
        }
        return total;
    }

    SliceSums all() {
        return all;
    }

    /** A slice of more than half the series would only say that the rest are served better. */
    boolean canJudge(SliceSums slice) {
        return slice.count() >= minSize && slice.count() <= all.count() / 2;
    }

    /** Whether a slice's figure is worse than the rest's by enough to matter. With many series, any gap is significant. */
    boolean isWorse(SliceSums slice) {
        double own = slice.figure();
        double rest = all.minus(slice).figure();
        return Double.isFinite(own + rest)
                && switch (measure) {
                    case SKILL -> own > MIN_SKILL_RATIO * rest;
                    case COVERAGE -> own < Math.min(rest, promised) - MIN_COVERAGE_GAP;
                    case LOW_BIAS -> own < Math.min(rest, 0) - MIN_BIAS_GAP * relativeError;
                    case HIGH_BIAS -> own > Math.max(rest, 0) + MIN_BIAS_GAP * relativeError;
                };
    }
}

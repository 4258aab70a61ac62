package faircast.benchmarks.training;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A linear axis that starts and ends on a round tick. */
record Axis(List<BigDecimal> ticks) {
    private static final int MAX_INTERVALS = 5;

    static Axis covering(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double span = range.getMax() - range.getMin();
        BigDecimal step = roundStep((span > 0 ? span : 1) / MAX_INTERVALS);
        BigDecimal first = BigDecimal.valueOf(range.getMin())
                .divide(step, 0, RoundingMode.FLOOR)
                .multiply(step);
        long intervals = Math.max(1, (long) Math.ceil((range.getMax() - first.doubleValue()) / step.doubleValue()));
        return new Axis(Stream.iterate(first, step::add).limit(intervals + 1).toList());
    }

    /** The least of 1, 2 and 5 times a power of ten that is no smaller. */
    private static BigDecimal roundStep(double least) {
        int power = (int) Math.floor(Math.log10(least));
        return Stream.of(1, 2, 5, 10)
                .map(digits ->
                        BigDecimal.valueOf(digits).scaleByPowerOfTen(power).stripTrailingZeros())
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElseThrow();
    }

    /** From 0 at the first tick to 1 at the last. */
    double share(double value) {
        double first = ticks.get(0).doubleValue();
        return (value - first) / (ticks.get(ticks.size() - 1).doubleValue() - first);
    }
}

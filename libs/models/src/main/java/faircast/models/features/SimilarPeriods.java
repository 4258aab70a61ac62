package faircast.models.features;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How a series went on in earlier periods of the shortest cycle, with the most weight on those in which it stood as it
 * does now. A seasonal mean cannot say how soon a jam clears at this hour, and the other days that had one can.
 */
final class SimilarPeriods {
    /** With fewer periods than this, the most similar one is seldom alike. */
    static final int MIN_PERIODS = 14;

    private static final int MAX_PERIODS = 28;

    /** Periods are compared at the origin and, at half the weight, this many steps before. */
    private static final int LAG = 3;

    /** A period that is this many units away has a quarter of the weight of one that is the same. */
    private static final double BANDWIDTH = 2;

    /** The weight of no change, which is what is left when no period is alike. */
    private static final double PRIOR_WEIGHT = 0.3;

    private final List<Period> periods = new ArrayList<>();
    private final double[] lagged;

    /** @param path {@code [horizon][series]}, from horizon 0 */
    private record Period(double[] lagged, double[][] path) {}

    SimilarPeriods(History history, long origin, FeatureSpec spec, TransformedHistory transformed) {
        Cycle cycle = spec.cycles().get(0);
        this.lagged = transformed.values(history, origin - LAG);
        for (int back = 1; back <= MAX_PERIODS; back++) {
            long start = cycle.earlier(origin, back);
            if (start >= history.stepAt(0) && start + spec.horizon() <= origin) {
                periods.add(new Period(
                        transformed.values(history, start - LAG),
                        LongStream.rangeClosed(start, start + spec.horizon())
                                .mapToObj(step -> transformed.values(history, step))
                                .toArray(double[][]::new)));
            }
        }
    }

    /** Sets the weighted mean change to each horizon, from 1, in the sample's unit. */
    void changes(Sample sample, double[] out) {
        int series = sample.series();
        double total = PRIOR_WEIGHT;
        Arrays.fill(out, 0);
        for (Period period : periods) {
            double start = period.path[0][series];
            double now = (start - sample.anchor()) / sample.unit() / BANDWIDTH;
            double before = (period.lagged[series] - lagged[series]) / sample.unit() / BANDWIDTH / 2;
            double nearness = 1 / (1 + now * now + (Double.isNaN(before) ? 0 : before * before));
            if (!Double.isNaN(nearness)) {
                total += nearness * nearness;
                for (int horizon = 1; horizon <= out.length; horizon++) {
                    double change = period.path[horizon][series] - start;
                    out[horizon - 1] += Double.isNaN(change) ? 0 : nearness * nearness * change;
                }
            }
        }
        for (int index = 0; index < out.length; index++) {
            out[index] /= total * sample.unit();
        }
    }
}

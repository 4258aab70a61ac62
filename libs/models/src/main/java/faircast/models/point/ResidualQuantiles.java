package faircast.models.point;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.stream.IntStream;

/**
 * Gives medians quantiles from their own past errors.
 *
 * <p>Each series' mean absolute error is tracked at the first and the last horizon, and interpolated between them
 * along the square root of the horizon. Quantiles have the logistic shape, whose tails lie between the normal's and the
 * Laplace's; calibration corrects what that gets wrong.
 */
public final class ResidualQuantiles implements Model {
    /** Before a series has shown any error, it is taken to be this share of its size. */
    private static final double FIRST_GUESS = 0.1;

    private final PointForecaster medians;
    private final int horizon;
    /** Each level's distance from the median, in mean absolute errors. */
    private final double[] shape;

    private final RollingMae near;
    private final RollingMae far;
    private double[][] latest;
    private int[] everyone = new int[0];
    private Stamp stamp = Stamp.NONE;

    /** Which history the medians in {@code latest} follow. */
    private record Stamp(long origin, long edition, int seriesCount) {
        static final Stamp NONE = new Stamp(0, 0, -1);

        static Stamp of(History history) {
            return new Stamp(history.origin(), history.edition(), history.seriesCount());
        }
    }

    public ResidualQuantiles(Panel panel, PointForecaster medians) {
        this.medians = medians;
        this.horizon = panel.horizon();
        this.shape = panel.levels().toList().stream()
                .mapToDouble(level -> StrictMath.log(level / (1 - level)) / StrictMath.log(4))
                .toArray();
        this.near = new RollingMae(1);
        this.far = new RollingMae(horizon);
        this.latest = new double[horizon][0];
    }

    @Override
    public void learn(History history) {
        advance(history, everyone(history));
        stamp = Stamp.of(history);
    }

    @Override
    public void relearn(History history, int[] series) {
        everyone(history);
        IntStream.of(series).forEach(this::forget);
        for (int length = Math.max(1, history.length() - medians.memory() + 1); length <= history.length(); length++) {
            advance(history.firstSteps(length), series);
        }
    }

    @Override
    public void forget(int series) {
        medians.forget(series);
        near.forget(series);
        far.forget(series);
        stamp = Stamp.NONE;
    }

    private void advance(History history, int[] series) {
        medians.learn(history, series);
        medians.forecast(history, series, latest);
        near.advance(history, series, latest[0], medians);
        far.advance(history, series, latest[horizon - 1], medians);
    }

    @Override
    public void forecast(History history, Quantiles out) {
        if (!stamp.equals(Stamp.of(history))) {
            int[] series = everyone(history);
            medians.forecast(history, series, latest);
            stamp = Stamp.of(history);
        }
        double[] first = new double[out.seriesCount()];
        double[] last = new double[out.seriesCount()];
        for (int series = 0; series < first.length; series++) {
            double median = latest[0][series];
            first[series] = near.error(series, FIRST_GUESS * Math.abs(median) / medians.errorUnit(median));
            last[series] = Math.max(first[series], far.errorLeaningOn(series, first[series] * Math.sqrt(horizon)));
        }
        for (int h = 1; h <= horizon; h++) {
            spread(h, first, last, out.at(h));
        }
    }

    private void spread(int h, double[] first, double[] last, float[] row) {
        double along = horizon == 1 ? 0 : (Math.sqrt(h) - 1) / (Math.sqrt(horizon) - 1);
        for (int series = 0; series < first.length; series++) {
            double median = latest[h - 1][series];
            double error = (first[series] + along * (last[series] - first[series])) * medians.errorUnit(median);
            for (int level = 0; level < shape.length; level++) {
                row[series * shape.length + level] = (float) (median + shape[level] * error);
            }
        }
    }

    private int[] everyone(History history) {
        if (everyone.length != history.seriesCount()) {
            everyone = IntStream.range(0, history.seriesCount()).toArray();
            latest = new double[horizon][everyone.length];
        }
        return everyone;
    }

    @Override
    public void save(StateWriter out) {
        medians.save(out);
        near.save(out);
        far.save(out);
    }

    @Override
    public void restore(StateReader in) {
        medians.restore(in);
        near.restore(in);
        far.restore(in);
    }
}

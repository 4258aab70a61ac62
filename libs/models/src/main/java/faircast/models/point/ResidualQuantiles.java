package faircast.models.point;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.stream.IntStream;

/**
 * A model whose medians come from a {@link PointForecaster}, and whose other quantiles come from that forecaster's past
 * errors. For a level {@code p} and a horizon {@code h}, of the panel's {@code H}:
 *
 * <pre>
 * distance(p, h) = mae(h) * errorScale(median(h)) * ln(p / (1 - p)) / ln(4)
 * quantile(p, h) = median(h) + ((1 + skew * distance / 4)^4 - 1) / skew
 * mae(h)         = mae(1) + (mae(H) - mae(1)) * (sqrt(h) - 1) / (sqrt(H) - 1)
 * </pre>
 *
 * <p>The distance is a logistic distribution's with the given mean absolute error. Its tails lie between the normal's
 * and the Laplace's, and the engine's calibration corrects what the shape gets wrong. The skew is how fast the error's
 * scale grows with the level, as a share of itself: 0 for a temperature, and about {@code 1 / median} for a large count,
 * whose interval then reaches further up than down. Where the forecaster gives no scale, it is measured on each series'
 * newest changes.
 *
 * <p>Each series has its own {@code mae(1)} and {@code mae(H)}: moving averages of about 24 out-of-sample errors, in
 * {@linkplain PointForecaster#errorScale error units}. Until a series has an error, {@code mae(1)} is a tenth of its
 * median, and it is inflated while there are few. {@code mae(H)} is shrunk toward a random walk's, {@code mae(1) *
 * sqrt(H)}, and is never below {@code mae(1)}.
 *
 * <p>This class makes all the calls to the forecaster, and saves and restores its state with its own.
 */
public final class ResidualQuantiles implements Model {
    /** Until a series has an error, its error is taken to be this share of its median. */
    private static final double PRIOR_RELATIVE_ERROR = 0.1;

    /** The most that the error's scale is taken to grow over one error. Sparse counts would get endless tails. */
    private static final double MAX_GROWTH = 0.8;

    private final PointForecaster forecaster;
    private final int horizon;
    /** Each level's distance from the median, in mean absolute errors. */
    private final double[] standardQuantiles;

    private final RollingMae firstHorizonMae;
    private final RollingMae lastHorizonMae;
    private final boolean hasOwnScale;
    private final LevelEffect firstEffect;
    private final LevelEffect lastEffect;
    private double[][] medians;
    private int[] allSeries = new int[0];
    private HistoryVersion version = HistoryVersion.NONE;

    /** Identifies the history that {@code medians} were forecast from, so that they are not computed twice. */
    private record HistoryVersion(long origin, long edition, int seriesCount) {
        static final HistoryVersion NONE = new HistoryVersion(0, 0, -1);

        static HistoryVersion of(History history) {
            return new HistoryVersion(history.origin(), history.edition(), history.seriesCount());
        }
    }

    /**
     * Starts with no errors.
     *
     * @param panel gives the horizon and the quantile levels
     * @param forecaster a new instance, which nothing else may use
     */
    public ResidualQuantiles(Panel panel, PointForecaster forecaster) {
        this.forecaster = forecaster;
        this.horizon = panel.horizon();
        this.standardQuantiles = panel.levels().toList().stream()
                .mapToDouble(level -> StrictMath.log(level / (1 - level)) / StrictMath.log(4))
                .toArray();
        this.firstHorizonMae = new RollingMae(1);
        this.lastHorizonMae = new RollingMae(horizon);
        this.hasOwnScale = forecaster.errorScale(1) != forecaster.errorScale(1e6);
        this.firstEffect = new LevelEffect(1);
        this.lastEffect = new LevelEffect(horizon);
        this.medians = new double[horizon][0];
    }

    @Override
    public void learn(History history) {
        advance(history, allSeries(history));
        version = HistoryVersion.of(history);
    }

    @Override
    public void relearn(History history, int[] series) {
        allSeries(history);
        IntStream.of(series).forEach(this::forget);
        for (int length = Math.max(1, history.length() - forecaster.replaySteps() + 1);
                length <= history.length();
                length++) {
            advance(history.firstSteps(length), series);
        }
    }

    @Override
    public void forget(int series) {
        forecaster.forget(series);
        firstHorizonMae.forget(series);
        lastHorizonMae.forget(series);
        version = HistoryVersion.NONE;
    }

    private void advance(History history, int[] series) {
        forecaster.learn(history, series);
        forecaster.forecast(history, series, medians);
        firstHorizonMae.advance(history, series, medians[0], forecaster);
        lastHorizonMae.advance(history, series, medians[horizon - 1], forecaster);
    }

    @Override
    public void forecast(History history, Quantiles out) {
        if (!version.equals(HistoryVersion.of(history))) {
            int[] series = allSeries(history);
            forecaster.forecast(history, series, medians);
            version = HistoryVersion.of(history);
        }
        double[] first = new double[out.seriesCount()];
        double[] last = new double[out.seriesCount()];
        for (int series = 0; series < first.length; series++) {
            double median = medians[0][series];
            first[series] = firstHorizonMae.inflatedError(
                    series, PRIOR_RELATIVE_ERROR * Math.abs(median) / forecaster.errorScale(median));
            last[series] =
                    Math.max(first[series], lastHorizonMae.shrunkError(series, first[series] * Math.sqrt(horizon)));
        }
        ErrorScale atFirst = hasOwnScale ? ErrorScale.proportional(first) : firstEffect.scale(history, first, unit());
        ErrorScale atLast = hasOwnScale ? ErrorScale.proportional(last) : lastEffect.scale(history, last, unit());
        for (int h = 1; h <= horizon; h++) {
            writeQuantiles(h, atFirst, atLast, out.at(h));
        }
    }

    private double unit() {
        return forecaster.errorScale(1);
    }

    private void writeQuantiles(int h, ErrorScale first, ErrorScale last, float[] row) {
        double fraction = horizon == 1 ? 0 : (Math.sqrt(h) - 1) / (Math.sqrt(horizon) - 1);
        for (int series = 0; series < row.length / standardQuantiles.length; series++) {
            double constant = (1 - fraction) * first.constants()[series] + fraction * last.constants()[series];
            double slope = (1 - fraction) * first.slopes()[series] + fraction * last.slopes()[series];
            double median = medians[h - 1][series];
            double error = constant + slope * sizeOf(median);
            double growth = (constant + slope * sizeOf(median + error)) / error - 1;
            double bend = growth > 0 ? (growth < MAX_GROWTH ? growth : MAX_GROWTH) / 4 : 0;
            for (int level = 0; level < standardQuantiles.length; level++) {
                row[series * standardQuantiles.length + level] =
                        (float) (median + bent(standardQuantiles[level], bend) * error);
            }
        }
    }

    private double sizeOf(double level) {
        return hasOwnScale ? forecaster.errorScale(level) : (level < 0 ? 0 : level);
    }

    /** {@code ((1 + bend * distance)^4 - 1) / (4 * bend)}, multiplied out so that it holds for a bend of 0. */
    private static double bent(double distance, double bend) {
        double step = bend * distance;
        return distance * (1 + step * (1.5 + step * (1 + step / 4)));
    }

    private int[] allSeries(History history) {
        if (allSeries.length != history.seriesCount()) {
            allSeries = IntStream.range(0, history.seriesCount()).toArray();
            medians = new double[horizon][allSeries.length];
        }
        return allSeries;
    }

    @Override
    public int stateVersion() {
        return forecaster.stateVersion();
    }

    @Override
    public void save(StateWriter out) {
        forecaster.save(out);
        firstHorizonMae.save(out);
        lastHorizonMae.save(out);
    }

    @Override
    public void restore(StateReader in) {
        forecaster.restore(in);
        firstHorizonMae.restore(in);
        lastHorizonMae.restore(in);
    }
}

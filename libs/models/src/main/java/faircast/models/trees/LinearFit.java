package faircast.models.trees;

import faircast.models.features.tabular.TabularFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/**
 * Fits a {@link LinearStart} by ridge regression on absolute errors, through reweighted least squares. The weights are
 * fitted at horizons 1, 2, 4, 8 and so on, each on the rows around it, and are interpolated between.
 */
final class LinearFit {
    private static final int MAX_ROWS = 8_000;
    private static final int ROUNDS = 3;
    private static final double OUTLIER_LEVEL = 0.995;

    /** Errors below this share of the mean count as squares, which keeps their weights finite. */
    private static final double SMALL_ERROR = 0.3;

    /** Each weight is shrunk by this share, and as if this many rows had said 0. */
    private static final double RIDGE = 0.02;

    private static final double PRIOR_ROWS = 30;

    /** The same in independent origins, for a move that the rows of one origin share. */
    private static final double PRIOR_ORIGINS = 3;

    /** The mean absolute error of a standard normal distribution. */
    private static final double ERROR_IN_SCALES = 0.8;

    private static final double MIN_SCALE = 0.01;

    private final List<TrainingRows.Row> rows;
    private final List<TabularFeature> features;
    private final int[] columns;
    private final float[] limits;

    private record Knot(int horizon, double[] weights, double scale) {}

    LinearFit(List<TrainingRows.Row> rows, List<TabularFeature> features, IntPredicate isUsable) {
        List<TrainingRows.Row> sample = thinned(rows, MAX_ROWS / 2);
        float[] all = new float[features.size()];
        IntStream.range(0, all.length)
                .filter(column -> features.get(column).isMove() && isUsable.test(column))
                .forEach(column -> all[column] = limitOf(sample, column));
        this.rows = rows;
        this.features = features;
        this.columns =
                IntStream.range(0, all.length).filter(column -> all[column] > 0).toArray();
        this.limits = new float[columns.length];
        for (int entry = 0; entry < columns.length; entry++) {
            limits[entry] = all[columns[entry]];
        }
    }

    private static List<TrainingRows.Row> thinned(List<TrainingRows.Row> rows, int most) {
        // Drawn at random, since the rows' order has the rhythm of the horizons and the series.
        return rows.size() <= most
                ? rows
                : new SplittableRandom(rows.size())
                        .ints(most, 0, rows.size())
                        .sorted()
                        .mapToObj(rows::get)
                        .toList();
    }

    /** Zeros are left out, or a holiday's column would be all outliers. */
    private static float limitOf(List<TrainingRows.Row> sample, int column) {
        double[] sizes = sample.stream()
                .mapToDouble(row -> Math.abs(row.columns()[column]))
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : (float) sizes[(int) (OUTLIER_LEVEL * sizes.length)];
    }

    LinearStart fit(int lastHorizon) {
        int[] horizons = IntStream.concat(
                        IntStream.iterate(1, h -> h < lastHorizon, h -> 2 * h), IntStream.of(lastHorizon))
                .toArray();
        List<Knot> knots = new ArrayList<>(List.of(new Knot(0, new double[columns.length], 0)));
        for (int index = 0; index < horizons.length; index++) {
            int next = index + 1 < horizons.length ? horizons[index + 1] : lastHorizon + 1;
            knots.add(fitAt(horizons[index], knots.get(index), next));
        }
        List<float[]> weights = new ArrayList<>();
        float[] scales = new float[lastHorizon];
        for (int horizon = 1, index = 1; horizon <= lastHorizon; horizon++) {
            index += horizon > knots.get(index).horizon ? 1 : 0;
            Knot before = knots.get(index - 1);
            Knot after = knots.get(index);
            double share = (double) (horizon - before.horizon) / (after.horizon - before.horizon);
            float[] between = new float[columns.length];
            for (int entry = 0; entry < between.length; entry++) {
                between[entry] = (float) (share * after.weights[entry] + (1 - share) * before.weights[entry]);
            }
            weights.add(between);
            scales[horizon - 1] = (float) (share * after.scale + (1 - share) * before.scale);
        }
        return new LinearStart(columns, limits, weights, scales);
    }

    /** A horizon that has no rows goes on as a random walk from the one before. */
    private Knot fitAt(int horizon, Knot before, int next) {
        List<TrainingRows.Row> near = thinned(
                rows.stream()
                        .filter(row -> row.horizon() > before.horizon && row.horizon() < next)
                        .toList(),
                MAX_ROWS);
        if (near.isEmpty()) {
            double scale = before.horizon == 0 ? 1 : before.scale * Math.sqrt((double) horizon / before.horizon);
            return new Knot(horizon, before.weights, scale);
        }
        double[][] inputs = near.stream().map(this::inputsOf).toArray(double[][]::new);
        double[] outputs =
                near.stream().mapToDouble(TrainingRows.Row::departure).toArray();
        double[] nearness = near.stream()
                .mapToDouble(row -> row.horizon() <= horizon
                        ? (double) (row.horizon() - before.horizon) / (horizon - before.horizon)
                        : (double) (next - row.horizon()) / (next - horizon))
                .toArray();
        double[] ridges = IntStream.range(0, columns.length)
                .mapToDouble(entry -> ridge(entry, near, horizon))
                .toArray();
        double[] weights = new double[columns.length];
        for (int round = 0; round < ROUNDS && columns.length > 0; round++) {
            weights = solve(inputs, outputs, reweighted(nearness, errors(inputs, outputs, weights)), ridges);
        }
        return new Knot(
                horizon, weights, Math.max(MIN_SCALE, typical(errors(inputs, outputs, weights)) / ERROR_IN_SCALES));
    }

    private double[] inputsOf(TrainingRows.Row row) {
        double[] inputs = new double[columns.length];
        for (int entry = 0; entry < inputs.length; entry++) {
            inputs[entry] = LinearStart.clipped(row.columns()[columns[entry]], limits[entry]);
        }
        return inputs;
    }

    private double ridge(int entry, List<TrainingRows.Row> near, int horizon) {
        TabularFeature.Source source = features.get(columns[entry]).source();
        double ridge = RIDGE + PRIOR_ROWS / near.size();
        if (source != TabularFeature.Source.POOL && source != TabularFeature.Source.YEAR) {
            return ridge;
        }
        long origins = near.stream()
                .filter(row -> !Float.isNaN(row.columns()[columns[entry]]))
                .mapToLong(TrainingRows.Row::origin)
                .distinct()
                .count();
        return ridge + PRIOR_ORIGINS / (1 + (double) origins / horizon);
    }

    private static double[] errors(double[][] inputs, double[] outputs, double[] weights) {
        double[] errors = new double[outputs.length];
        for (int row = 0; row < errors.length; row++) {
            double sum = 0;
            for (int entry = 0; entry < weights.length; entry++) {
                sum += weights[entry] * inputs[row][entry];
            }
            errors[row] = Math.abs(outputs[row] - sum);
        }
        return errors;
    }

    /** The mean, with outliers clipped. */
    private static double typical(double[] errors) {
        double most = 8 * Arrays.stream(errors).average().orElseThrow();
        return Arrays.stream(errors)
                .map(error -> Math.min(most, error))
                .average()
                .orElseThrow();
    }

    private static double[] reweighted(double[] nearness, double[] errors) {
        double small = Math.max(1e-9, SMALL_ERROR * typical(errors));
        double[] weights = new double[errors.length];
        Arrays.setAll(weights, row -> nearness[row] / Math.max(small, errors[row]));
        return weights;
    }

    private static double[] solve(double[][] inputs, double[] outputs, double[] rowWeights, double[] ridges) {
        int width = ridges.length;
        double[][] gram = new double[width][width];
        double[] moments = new double[width];
        for (int row = 0; row < outputs.length; row++) {
            for (int entry = 0; entry < width; entry++) {
                double weighted = rowWeights[row] * inputs[row][entry];
                moments[entry] += weighted * outputs[row];
                addTimes(weighted, inputs[row], gram[entry], entry + 1);
            }
        }
        for (int entry = 0; entry < width; entry++) {
            // The matrix is symmetric, so only its lower half was summed.
            for (int other = 0; other < entry; other++) {
                gram[other][entry] = gram[entry][other];
            }
            gram[entry][entry] = gram[entry][entry] == 0 ? 1 : gram[entry][entry] * (1 + ridges[entry]);
        }
        return new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(moments, false))
                .toArray();
    }

    private static void addTimes(double factor, double[] values, double[] sums, int count) {
        for (int index = 0; index < count; index++) {
            sums[index] += factor * values[index];
        }
    }
}

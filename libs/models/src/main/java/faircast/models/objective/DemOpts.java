package faircast.models.objective;

import faircast.fairness.statistics.LeastSquares;
import java.util.List;

/**
 * DemOpts (Awasthi, Abrar, Smolyak and Frias-Martinez, 2024), equation 3. Each batch's losses per capita are regressed
 * on the group shares and the horizon, and then
 *
 * <pre>
 * loss' = loss * (1 + strength * sum over shares with p &lt; 0.05 of |beta| * share)
 * </pre>
 *
 * <p>Beta is divided by the batch's mean loss, or the size of the adjustment would depend on the data's unit. A share
 * that the others determine is left out; of shares that add up to 1, that is the reference's.
 */
record DemOpts(int groups, double strength) implements LossTerm {
    private static final double MAX_P_VALUE = 0.05;
    /** The regression's terms are the intercept, the horizon, the shares, and then the loss. */
    private static final int FIRST_SHARE = 2;

    @Override
    public void apply(BatchErrors errors) {
        double[][] products = products(errors);
        double meanLoss = products[0][FIRST_SHARE + groups] / products[0][0];
        LeastSquares fit = new LeastSquares(products);
        double[] penalties = new double[groups];
        for (int group = 0; group < groups; group++) {
            int term = FIRST_SHARE + group;
            penalties[group] = fit.p(term) < MAX_P_VALUE ? strength * Math.abs(fit.coefficient(term)) / meanLoss : 0;
        }
        for (int sample = 0; sample < errors.series.length; sample++) {
            List<Double> shares = errors.series[sample].shares();
            double factor = 1;
            for (int group = 0; group < shares.size(); group++) {
                factor += penalties[group] * shares.get(group);
            }
            errors.weigh(sample, factor);
        }
    }

    private double[][] products(BatchErrors errors) {
        double[] row = new double[FIRST_SHARE + groups + 1];
        double[][] products = new double[row.length][row.length];
        row[0] = 1;
        for (int cell = 0; cell < errors.cells(); cell++) {
            SampleSeries series = errors.seriesOf(cell);
            if (series.isGrouped() && Double.isFinite(errors.losses[cell])) {
                row[1] = cell % errors.horizon + 1;
                for (int group = 0; group < groups; group++) {
                    row[FIRST_SHARE + group] = series.shares().get(group);
                }
                row[FIRST_SHARE + groups] = errors.losses[cell];
                add(row, products);
            }
        }
        return products;
    }

    private static void add(double[] row, double[][] products) {
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < row.length; j++) {
                products[i][j] += row[i] * row[j];
            }
        }
    }
}

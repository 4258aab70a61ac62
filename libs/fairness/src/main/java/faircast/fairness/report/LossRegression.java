package faircast.fairness.report;

import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import faircast.fairness.statistics.LeastSquares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/** Gathers the sums of products that the regression of loss needs, a series at a time. */
final class LossRegression {
    private final List<String> groups;
    private final int horizon;
    private final int loss;
    private final double[][] products;

    LossRegression(List<String> groups) {
        this.groups = groups;
        this.horizon = groups.size() + 1;
        this.loss = horizon + 1;
        this.products = new double[loss + 1][loss + 1];
    }

    /** Adds a series' scores, unless it lacks a population or a share. */
    void add(ScoredSeries member, ToDoubleFunction<String> shareOfGroup) {
        double[] fixed = new double[horizon];
        Arrays.setAll(fixed, i -> i == 0 ? 1 : shareOfGroup.applyAsDouble(groups.get(i - 1)));
        if (!member.hasWeight() || Double.isNaN(StatUtils.sum(fixed))) {
            return;
        }
        Tally tally = member.tally();
        double weight = member.weight();
        for (int i = 0; i < horizon; i++) {
            for (int j = i; j < horizon; j++) {
                products[i][j] += fixed[i] * fixed[j] * tally.count();
            }
            products[i][horizon] += fixed[i] * tally.get(Sum.HORIZON);
            products[i][loss] += fixed[i] * weight * tally.get(Sum.LOSS);
        }
        products[horizon][horizon] += tally.get(Sum.SQUARED_HORIZON);
        products[horizon][loss] += weight * tally.get(Sum.HORIZON_TIMES_LOSS);
        products[loss][loss] += weight * weight * tally.get(Sum.SQUARED_LOSS);
    }

    Regression fit() {
        for (int i = 0; i <= loss; i++) {
            for (int j = 0; j < i; j++) {
                products[i][j] = products[j][i];
            }
        }
        LeastSquares fit = new LeastSquares(products);
        String unfitted = products[0][0] == 0
                ? "no series with a group has a score"
                : "it does not vary, or follows from the terms before it";
        List<Regression.Term> terms = new ArrayList<>();
        for (int term = 0; term < loss; term++) {
            Figure coefficient = Figure.of(fit.coefficient(term), unfitted);
            Figure p = coefficient.isPresent() ? Figure.of(fit.p(term), "the fit leaves no error") : coefficient;
            terms.add(new Regression.Term(nameOf(term), coefficient, p));
        }
        return new Regression(List.copyOf(terms));
    }

    private String nameOf(int term) {
        if (term == 0) {
            return "intercept";
        }
        return term == horizon ? "horizon" : groups.get(term - 1);
    }
}

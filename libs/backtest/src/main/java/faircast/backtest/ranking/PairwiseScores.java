package faircast.backtest.ranking;

import faircast.fairness.report.Figure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Each model's total score against each other model, on the forecasts that both made (Cramer et al. 2022).
 *
 * <pre>
 * ratio(i, j) = total of i / total of j
 * skill(i)    = geometric mean of ratio(i, j) over the models j that share a forecast with i, and i itself
 * relative(i) = skill(i) / skill(baseline)
 * </pre>
 */
final class PairwiseScores {
    /** By model, then by rival. NaN until the two have a forecast in common. */
    private final double[][] totals;

    PairwiseScores(int models) {
        this.totals = new double[models][models];
        Arrays.stream(totals).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    /** Takes a model's score of a forecast that the rival made too. A model is also its own rival. */
    void add(int model, int rival, double score) {
        totals[model][rival] = meet(model, rival) ? totals[model][rival] + score : score;
    }

    /** By model. With no baseline, it is the skill itself. */
    List<Figure> relativeTo(OptionalInt baseline) {
        int anchor = baseline.orElseGet(() -> models().boxed()
                .max(Comparator.comparingLong(model -> rivalsOf(model).count()))
                .orElseThrow());
        BitSet linked = new BitSet();
        if (baseline.isPresent() || totals.length == 1 || rivalsOf(anchor).count() > 1) {
            link(anchor, linked);
        }
        String unlinked = "it shares no forecast with "
                + (baseline.isPresent() ? "the baseline, or with a model that does" : "the other models");
        double scale = baseline.isPresent() ? skill(anchor) : 1;
        return models().mapToObj(model -> linked.get(model)
                        ? Figure.of(skill(model) / scale, "the baseline's score is 0")
                        : Figure.absent(meet(model, model) ? unlinked : OwnScores.NONE_SCORED))
                .toList();
    }

    /** How many pairs of models that both have scores share no forecast. */
    long pairsApart() {
        return models().filter(model -> meet(model, model))
                .flatMap(model -> IntStream.range(0, model).filter(rival -> meet(rival, rival) && !meet(model, rival)))
                .count();
    }

    /** How many pairs have no ratio, because one of the two has a total of 0. */
    long pairsWithZero() {
        return models().flatMap(model -> rivalsOf(model).filter(rival -> rival < model && !hasRatio(model, rival)))
                .count();
    }

    /** One ratio of 0 or infinity would settle a geometric mean, so only a model with no error at all gets 0. */
    private double skill(int model) {
        if (totals[model][model] == 0 && rivalsOf(model).anyMatch(rival -> totals[rival][model] > 0)) {
            return 0;
        }
        return Math.exp(rivalsOf(model)
                .filter(rival -> hasRatio(model, rival))
                .mapToDouble(
                        rival -> totals[model][rival] == 0 ? 0 : Math.log(totals[model][rival] / totals[rival][model]))
                .average()
                .orElse(Double.NaN));
    }

    private boolean hasRatio(int model, int rival) {
        return (totals[model][rival] == 0) == (totals[rival][model] == 0);
    }

    private void link(int model, BitSet linked) {
        for (int rival : rivalsOf(model).toArray()) {
            if (!linked.get(rival)) {
                linked.set(rival);
                link(rival, linked);
            }
        }
    }

    private IntStream rivalsOf(int model) {
        return models().filter(rival -> meet(model, rival));
    }

    private boolean meet(int model, int rival) {
        return !Double.isNaN(totals[model][rival]);
    }

    private IntStream models() {
        return IntStream.range(0, totals.length);
    }
}

package faircast.backtest.ranking;

import faircast.fairness.report.Figure;
import java.util.List;
import java.util.Optional;

/**
 * One model's line of a ranking. The relative figures are {@linkplain PairwiseScores pairwise}; the rest are means over
 * the model's own forecasts.
 *
 * @param rank from 1, by relative WIS, and shared by equals; absent if it has no relative WIS
 * @param forecasts how many of its forecasts have an outcome
 * @param share those, over the number that any model made
 * @param few whether that is under half
 * @param worstGroup the judged group with the highest relative WIS; absent unless another has a lower one
 * @param groupGap the highest relative WIS of a judged group, over the lowest
 */
public record Standing(
        String model,
        Optional<Integer> rank,
        Figure relativeWis,
        Figure relativeLogWis,
        long forecasts,
        double share,
        boolean few,
        Figure wis,
        Figure logWis,
        Figure dispersion,
        Figure overprediction,
        Figure underprediction,
        Figure coverage50,
        Figure coverage95,
        Optional<InGroup> worstGroup,
        Figure groupGap,
        List<InGroup> groups) {
    /** The same figures, on the series of one group. */
    public record InGroup(String name, long forecasts, Figure relativeWis, Figure wis, Figure coverage95) {}
}

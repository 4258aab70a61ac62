package faircast.benchmarks.accuracy;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How a task's forecasts did.
 *
 * @param wql the weighted quantile loss: the sum of the losses over the sum of the outcomes' sizes
 * @param mase the mean of the median's absolute error, each over its series' scale
 * @param held the share of outcomes that were inside the 80% interval
 */
record ArenaScore(double wql, double mase, double held) {
    /** A forecast, what happened, and the mean absolute error of the seasonal naive forecast in that series' past. */
    record Case(Prediction prediction, double outcome, double scale) {}

    /** Scores all the windows' cases as one, as GIFT-Eval does. A series that has never changed has no MASE. */
    static ArenaScore pooled(List<List<Case>> windows) {
        List<Case> cases = windows.stream().flatMap(List::stream).toList();
        double loss = cases.stream()
                .mapToDouble(one -> one.prediction.loss(one.outcome))
                .sum();
        double size = cases.stream().mapToDouble(one -> Math.abs(one.outcome)).sum();
        List<Case> scaled = cases.stream().filter(one -> one.scale > 0).toList();
        return new ArenaScore(
                loss / size,
                mean(scaled, one -> Math.abs(one.outcome - one.prediction.at(0.5)) / one.scale),
                mean(cases, one -> one.prediction.holds(0.8, one.outcome) ? 1 : 0));
    }

    /** Scores each window and takes the mean, as fev does. Coverage is pooled all the same. */
    static ArenaScore averaged(List<List<Case>> windows) {
        List<ArenaScore> each = windows.stream()
                .filter(window -> !window.isEmpty())
                .map(window -> pooled(List.of(window)))
                .toList();
        return new ArenaScore(mean(each, ArenaScore::wql), mean(each, ArenaScore::mase), pooled(windows).held);
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}

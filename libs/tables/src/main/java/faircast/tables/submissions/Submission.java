package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.panel.Levels;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** All of one model's forecasts. */
public record Submission(String model, Map<ForecastTimes, QuantileTable> quantileTables) {
    /** Every level that any of its forecasts has, and so that all must have. */
    public Levels levels() {
        Set<Double> levels = new TreeSet<>();
        quantileTables.values().forEach(quantileTable -> levels.addAll(quantileTable.levels()));
        if (!levels.contains(0.5) || levels.size() > Levels.MOST) {
            throw new InputException(
                    "the forecasts of " + model + " must have the median, 0.5, and at most " + Levels.MOST + " levels");
        }
        return Levels.of(levels);
    }
}

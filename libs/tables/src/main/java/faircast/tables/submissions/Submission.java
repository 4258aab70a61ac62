package faircast.tables.submissions;

import faircast.core.panel.Levels;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One model's forecasts in one file, each with a number at every level and none that cross.
 *
 * @param series ids, as the file spells them, by the positions that the quantile tables use
 */
public record Submission(
        Path file, String model, Levels levels, List<String> series, Map<ForecastTimes, QuantileTable> quantileTables) {
    /** This submission, as one that is left out. */
    public InvalidSubmission invalid(String cause) {
        return InvalidSubmission.of(file, model, file + ": " + cause);
    }
}

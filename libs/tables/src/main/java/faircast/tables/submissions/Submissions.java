package faircast.tables.submissions;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The forecasts of one or more models, read and checked. Each valid submission has at least the levels of the one of its
 * model that has fewest.
 *
 * @param valid in the order of the files; never empty
 * @param files all that were read
 * @param target the hubverse target that they are of, if they name one
 * @param notes sentences on what was chosen or left out, which a ranking's reader should know
 */
public record Submissions(
        List<Submission> valid,
        List<InvalidSubmission> invalid,
        List<Path> files,
        Optional<HubFolder> hub,
        Optional<String> target,
        List<String> notes,
        TruthHints hints) {
    /** What to do about a forecast whose quantiles cross, are missing or are not numbers. */
    public enum OnInvalid {
        LEAVE_OUT_FILE,
        LEAVE_OUT_FORECAST
    }

    /**
     * What the forecasts say about how to read the truth.
     *
     * @param seriesColumns those that follow the location in a series' id, such as {@code age_group}
     * @param offsets the offsets from UTC that the files' times have
     * @param filterKeys the settings of {@code rows.keep} and {@code rows.drop} that applied to the forecasts
     * @param endDays the weekdays of the files' {@code target_end_date}
     */
    public record TruthHints(
            List<String> seriesColumns, Set<String> offsets, Set<String> filterKeys, Set<DayOfWeek> endDays) {}

    /** Every id, in every spelling. */
    public List<String> series() {
        return valid.stream()
                .flatMap(submission -> submission.series().stream())
                .distinct()
                .toList();
    }
}

package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.tables.cells.CellText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file's forecasts of one model that are left out, and why.
 *
 * @param reason without the file's name
 * @param skippedForecasts how many forecasts were left out, if the rest of the file was scored
 */
public record InvalidSubmission(String file, String model, String reason, Optional<Long> skippedForecasts) {
    /** Takes a reader's message, which names the file in one of a few ways. */
    static InvalidSubmission of(Path file, String model, String message) {
        String reason = message.replace("cannot read " + file + ": ", "cannot be read: ")
                .replace(file + ", ", "")
                .replace(file + ": ", "")
                .replace(file + " ", "it ");
        return new InvalidSubmission(file.toString(), model, reason, Optional.empty());
    }

    InvalidSubmission skipping(long forecasts) {
        return new InvalidSubmission(file, model, reason, Optional.of(forecasts));
    }

    /** The error for when these are all that there was to score. */
    public static InputException nothingLeft(List<InvalidSubmission> all) {
        int others = all.size() - 1;
        return new InputException(all.get(0).message()
                + (others == 0 ? "" : "; nothing is left to score, with " + others + " more invalid"));
    }

    public String message() {
        return file + (reason.startsWith("line ") ? ", " : ": ") + reason;
    }

    public String sentence() {
        String what = skippedForecasts
                .map(count -> CellText.counted(count, "invalid forecast"))
                .orElse("an invalid submission");
        return "Left out " + what + " of " + model + ": " + message() + ".";
    }
}

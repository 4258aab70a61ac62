package faircast.core.screening;

import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import java.util.Optional;

/**
 * Tells a backlog from other spikes: it follows steps that had nothing, and either its mean over them is an ordinary
 * value, or the series is too large to have had nothing.
 */
final class Backlogs {
    private Backlogs() {}

    static Optional<Finding> judge(String id, SeriesPast past, Precedent precedent) {
        double sum = past.value();
        int reported = 0;
        int last = past.rowBefore(past.row());
        for (; last >= 0 && past.valueAt(last) <= 0; last = past.rowBefore(last)) {
            sum += past.valueAt(last);
            reported++;
        }
        long since = last < 0 ? past.step() : past.readings().stepAt(last) + 1;
        if (since == past.step() || sum <= 0) {
            return Optional.empty();
        }
        Precedent before = precedent.before(reported);
        double mean = sum / (past.step() - since + 1);
        boolean isOrdinary = mean <= 2 * before.high();
        // A dump often has old cases too, and then says nothing of the level.
        boolean isDump = reported > 0 && before.level() >= Outliers.FAR_FROM_ZERO;
        double usual = isOrdinary ? mean : before.level();
        return mean >= before.low() / 2 && (isOrdinary || isDump)
                ? Optional.of(new Finding(id, past.step(), since, Kind.BACKLOG, Status.CONFIRMED, past.value(), usual))
                : Optional.empty();
    }
}

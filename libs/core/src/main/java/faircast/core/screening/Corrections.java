package faircast.core.screening;

import faircast.core.panel.ValueRules;
import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import java.util.Optional;

/** The test for a negative reading: is it a correction of earlier counts, or is the series negative by nature? */
final class Corrections {
    /** A series that is negative more often than this is so by nature. */
    private static final double MAX_SHARE = 0.1;

    private static final int MIN_READINGS = 5;

    private Corrections() {}

    static Optional<Finding> judge(String id, SeriesPast past, ValueRules rules) {
        boolean isAllowed = rules.min() < 0 && Double.isFinite(rules.min());
        if (isAllowed || isOftenNegative(past)) {
            return Optional.empty();
        }
        Precedent precedent = past.precedent();
        return rules.cumulative() || isOutOfCharacter(past.value(), precedent, rules)
                ? Optional.of(new Finding(
                        id,
                        past.step(),
                        past.step(),
                        Kind.CORRECTION,
                        Status.CONFIRMED,
                        past.value(),
                        precedent.level()))
                : Optional.empty();
    }

    /** It stops early, since such a series has a negative reading to judge at most steps. */
    private static boolean isOftenNegative(SeriesPast past) {
        int most = (int) (MAX_SHARE * past.window().steps());
        int negatives = 0;
        for (int earlier = past.row() - 1; past.includes(earlier) && negatives <= most; earlier--) {
            negatives += past.valueAt(earlier) < 0 ? 1 : 0;
        }
        return negatives > most;
    }

    private static boolean isOutOfCharacter(double value, Precedent precedent, ValueRules rules) {
        if (precedent.count() < MIN_READINGS || precedent.negatives() > Math.max(1, MAX_SHARE * precedent.count())) {
            return false;
        }
        boolean isCount = precedent.isWholeNumbers() && (rules.min() >= 0 || precedent.negatives() == 0);
        // A second correction in a row is as far out as the first, which must not vouch for it.
        Precedent sound = precedent.back(0) < 0 ? precedent.before(1) : precedent;
        return isCount || (precedent.level() > 0 && Outliers.isOutlier(value, sound, Season.NONE));
    }
}

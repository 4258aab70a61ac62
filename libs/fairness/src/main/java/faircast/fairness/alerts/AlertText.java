package faircast.fairness.alerts;

import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.math.BigDecimal;
import java.util.Locale;

/** Formats numbers for alerts' messages. */
final class AlertText {
    private AlertText() {}

    static String times(double ratio) {
        return String.format(Locale.ROOT, "%.2f times", ratio);
    }

    static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String span(int steps, StepSize size) {
        return count((long) steps * size.amount(), Settings.word(size.unit()));
    }
}

package faircast.fairness.statistics;

import java.util.Locale;

/** A bias in words, which alerts and slices share. */
public final class BiasText {
    private BiasText() {}

    /** As in {@code 15% under} or {@code 1.4% over}. */
    public static String of(double share) {
        double percent = 100 * Math.abs(share);
        return String.format(
                Locale.ROOT, percent < 10 ? "%.1f%% %s" : "%.0f%% %s", percent, share < 0 ? "under" : "over");
    }
}

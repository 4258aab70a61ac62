package faircast.core.panel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Numbers cut into bands. A band holds its lower cut, and not its upper.
 *
 * @param cuts ascending
 */
public record Bands(List<Double> cuts) {
    /** Round cuts are easier to read, and stay put when a few series join. */
    private static final int MIN_DIGITS = 2;

    private static final int MAX_DIGITS = 10;

    /** Rounding may move this share of a band's numbers into the next. */
    private static final double MAX_MOVED_SHARE = 0.2;

    public Bands {
        cuts = List.copyOf(cuts);
    }

    /** Bands that hold about as many of the numbers each. There are fewer if many are alike. NaN is left out. */
    public static Bands even(double[] numbers, int count) {
        double[] sorted =
                Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
        return new Bands(IntStream.range(1, sorted.length == 0 ? 0 : count)
                .mapToObj(band -> roundCut(sorted, (int) ((long) band * sorted.length / count), sorted.length / count))
                .filter(cut -> cut > sorted[0] && cut <= sorted[sorted.length - 1])
                .distinct()
                .sorted()
                .toList());
    }

    private static double roundCut(double[] sorted, int at, int bandSize) {
        for (int digits = MIN_DIGITS; digits < MAX_DIGITS; digits++) {
            double cut = BigDecimal.valueOf(sorted[at])
                    .round(new MathContext(digits))
                    .doubleValue();
            long moved = Arrays.stream(sorted)
                    .filter(number -> number < cut != number < sorted[at])
                    .count();
            if (moved <= MAX_MOVED_SHARE * bandSize) {
                return cut;
            }
        }
        return sorted[at];
    }

    /** The band of a number, from 0 for the lowest. */
    public int of(double number) {
        int band = 0;
        while (band < cuts.size() && number >= cuts.get(band)) {
            band++;
        }
        return band;
    }

    /** From the lowest: {@code under 10,000}, {@code 10,000 to 50,000}, {@code 50,000 or more}. */
    public List<String> labels() {
        return IntStream.rangeClosed(0, cuts.size())
                .mapToObj(band -> label(band, band + 1))
                .toList();
    }

    /** Names the bands from one, included, to another, excluded, as a single range. */
    public String label(int from, int until) {
        if (until > cuts.size()) {
            return from == 0 ? "all" : text(cuts.get(from - 1)) + " or more";
        }
        return (from == 0 ? "under " : text(cuts.get(from - 1)) + " to ") + text(cuts.get(until - 1));
    }

    /** Four digits take no comma, since they may be a year. */
    private static String text(double cut) {
        BigDecimal plain = BigDecimal.valueOf(cut).stripTrailingZeros();
        return Math.abs(cut) < 10_000
                ? plain.toPlainString()
                : String.format(Locale.ROOT, "%,." + Math.max(0, plain.scale()) + "f", plain);
    }
}

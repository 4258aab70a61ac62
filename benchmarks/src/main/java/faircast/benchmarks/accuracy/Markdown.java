package faircast.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Prints a table a row at a time, since a row may take minutes, and writes its figures. */
final class Markdown {
    private Markdown() {}

    static void head(String... titles) {
        row(titles);
        System.out.println("|---".repeat(titles.length) + "|");
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    static String ratio(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    static String score(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    static <T> String geometricMean(List<T> rows, ToDoubleFunction<T> ratio) {
        return ratio(Math.exp(
                rows.stream().mapToDouble(ratio).map(Math::log).average().orElse(Double.NaN)));
    }
}

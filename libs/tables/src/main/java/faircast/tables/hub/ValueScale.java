package faircast.tables.hub;

import com.fasterxml.jackson.core.io.NumberOutput;
import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.tables.cells.CellText;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns quantiles into values that a hub takes. Neither rounding nor clamping can put two out of order. */
record ValueScale(boolean isWhole, double min, double max) {
    /** Counts are whole, though a hub's type for them is often double. Throws if the data cannot be this target's. */
    static ValueScale of(Target target, ValueRules rules, Dataset data, Predicate<String> isSubmitted) {
        double[] values = valuesOf(data, isSubmitted).toArray();
        boolean isProportion = target.units().equals("proportion");
        double most = isProportion ? Math.min(1, rules.max()) : rules.max();
        long outside = Arrays.stream(values)
                .filter(value -> value < rules.min() || value > most)
                .count();
        if (outside > Arrays.stream(values).filter(value -> value != 0).count() / 2) {
            throw new InputException("the data does not look like " + CellText.shown(target.id()) + ", which is "
                    + range(rules.min(), most) + ": " + CellText.counted(outside, "value")
                    + " are not; check the target and the data's units");
        }
        boolean isWhole =
                rules.isInteger() || target.units().equals("count") || (most > 1 && areWhole(Arrays.stream(values)));
        return isWhole ? whole(rules) : new ValueScale(false, rules.min(), rules.max());
    }

    /** The mean of a count need not be whole, so it is rounded only if the hub's type demands it. */
    static ValueScale ofMeans(ValueRules rules) {
        return rules.isInteger() ? whole(rules) : new ValueScale(false, rules.min(), rules.max());
    }

    private static ValueScale whole(ValueRules rules) {
        return new ValueScale(true, Math.ceil(rules.min()), Math.floor(rules.max()));
    }

    /** The values that some series have. */
    static DoubleStream valuesOf(Dataset data, Predicate<String> series) {
        int[] positions = IntStream.range(0, data.series().size())
                .filter(at -> series.test(data.series().get(at)))
                .toArray();
        return data.frames().stream()
                .flatMapToDouble(frame -> Arrays.stream(positions).mapToDouble(at -> frame.values()[at]))
                .filter(value -> !Double.isNaN(value));
    }

    static boolean areWhole(DoubleStream values) {
        return values.allMatch(value -> value == Math.rint(value));
    }

    /** A fraction keeps a float's own digits: 0.1, and not 0.10000000149. */
    double apply(float quantile) {
        double value = isWhole ? Math.floor(quantile + 0.5) : Double.parseDouble(NumberOutput.toString(quantile, true));
        return Math.max(min, Math.min(max, value)) + 0.0;
    }

    static String range(double min, double max) {
        if (Double.isInfinite(max)) {
            return Double.isInfinite(min) ? "any number" : "at least " + CellText.plain(min);
        }
        return (Double.isInfinite(min) ? "at most " : "from " + CellText.plain(min) + " to ") + CellText.plain(max);
    }
}

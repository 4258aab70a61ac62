package faircast.models.features;

import faircast.core.state.StateReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What brings a series' transformed values to about the size of 1.
 *
 * @param centre their mean
 * @param spread their mean absolute deviation from the centre
 * @param unit their mean absolute change over half the horizon
 */
public record Scale(double centre, double spread, double unit) {
    /**
     * Series whose units differ by less than this factor share one scale, so that what is learned of one carries over.
     */
    private static final double MAX_SIMILAR_RATIO = 8;

    private static final double MIN_RELATIVE_SIZE = 1e-7;

    /** The scale of a run of values, some of which may be missing. Its unit is 0 if they never move. */
    static Scale of(double[] values, int lag) {
        double centre = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
        double spread = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(value -> Math.abs(value - centre))
                .average()
                .orElse(0);
        double totalChange = 0;
        int count = 0;
        for (int i = lag; i < values.length; i++) {
            double change = Math.abs(values[i] - values[i - lag]);
            if (!Double.isNaN(change)) {
                totalChange += change;
                count++;
            }
        }
        return new Scale(centre, spread, count == 0 ? spread : totalChange / count);
    }

    /** One scale for several series. Its spread includes the distances between their centres. */
    static Scale pooled(List<Scale> scales) {
        double centre = mean(scales, Scale::centre);
        double spread = mean(scales, scale -> StrictMath.hypot(scale.spread, scale.centre - centre));
        return new Scale(centre, spread, mean(scales, Scale::unit));
    }

    /** Whether the series can share a scale: most have similar units, and their centres are not too far apart. */
    static boolean areSimilar(List<Scale> scales) {
        double[] units = scales.stream().mapToDouble(Scale::unit).sorted().toArray();
        return units[units.length - 1 - units.length / 10] <= MAX_SIMILAR_RATIO * units[units.length / 10]
                && pooled(scales).spread <= MAX_SIMILAR_RATIO * mean(scales, Scale::spread);
    }

    private static double mean(List<Scale> scales, ToDoubleFunction<Scale> part) {
        return scales.stream().mapToDouble(part).average().orElse(0);
    }

    double standardised(double value) {
        return (value - centre) / spread;
    }

    /** This scale, safe to divide by. */
    Scale positive() {
        double floor = Math.max(1e-20, MIN_RELATIVE_SIZE * Math.abs(centre));
        return new Scale(centre, Math.max(floor, spread), Math.max(floor, unit));
    }

    static Scale restore(StateReader in) {
        return new Scale(in.readDouble(), in.readDouble(), in.readDouble());
    }
}

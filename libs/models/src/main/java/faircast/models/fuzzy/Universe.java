package faircast.models.fuzzy;

import java.util.List;

/**
 * The range of a series' variations, cut into equal intervals with one fuzzy set on each. A set holds its own interval
 * fully, and the two beside it by half.
 */
record Universe(double low, double high, int sets) {
    private static final List<String> SIZES = List.of("a small ", "", "a big ", "a very big ");

    boolean holds(double variation) {
        return variation >= low && variation <= high;
    }

    /** The set that a variation belongs to most. An interval includes its lower end; the outer two have no end. */
    int fuzzify(double variation) {
        return high == low ? 0 : (int) Math.max(0, Math.min(sets - 1, (variation - low) * sets / (high - low)));
    }

    static double membership(int set, int interval) {
        return Math.max(0, 1 - 0.5 * Math.abs(set - interval));
    }

    /** The lower end of an interval, and so the upper end of the one before. */
    double edge(int interval) {
        return low + (high - low) * interval / sets;
    }

    /**
     * The variation that a fuzzy output stands for, by Song and Chissom's rules: 0 if it is empty, the middle of its
     * maxima if they are side by side, and otherwise its centroid.
     */
    double defuzzify(double[] output) {
        double peak = 0;
        int first = 0;
        int last = 0;
        int peaks = 0;
        for (int interval = 0; interval < sets; interval++) {
            if (output[interval] > peak) {
                peak = output[interval];
                first = interval;
                peaks = 0;
            }
            if (output[interval] == peak) {
                last = interval;
                peaks++;
            }
        }
        if (peak == 0) {
            return 0;
        }
        return peaks == last - first + 1 ? (edge(first) + edge(last + 1)) / 2 : centroid(output);
    }

    private double centroid(double[] output) {
        double moment = 0;
        double mass = 0;
        for (int interval = 0; interval < sets; interval++) {
            moment += output[interval] * (edge(interval) + edge(interval + 1)) / 2;
            mass += output[interval];
        }
        return moment / mass;
    }

    /** A set in words, by how far it lies from the set that holds 0. */
    String nameOf(int set) {
        int unchanged = holds(0) ? fuzzify(0) : (low > 0 ? -1 : sets);
        if (set == unchanged) {
            return "no change";
        }
        boolean rises = set > unchanged;
        int setsOnThisSide = high == low ? 1 : (rises ? sets - 1 - unchanged : unchanged);
        int distance = high == low ? 1 : Math.abs(set - unchanged);
        String size =
                SIZES.get(setsOnThisSide < SIZES.size() ? distance : (SIZES.size() * distance - 1) / setsOnThisSide);
        if (size.isEmpty()) {
            return rises ? "an increase" : "a decrease";
        }
        return size + (rises ? "increase" : "decrease");
    }
}

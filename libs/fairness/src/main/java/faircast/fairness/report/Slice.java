package faircast.fairness.report;

import faircast.core.panel.Catalog;
import java.util.List;
import java.util.Optional;

/**
 * Series that share one or two attributes and are served worse than the rest. A search of some steps found it, and it
 * held on later steps that the search did not see. Its figures are from those later steps.
 *
 * @param words who they are, such as {@code counties under 10,000 people in Texas}
 * @param finding one sentence on how they are served worse
 * @param size how many of them have a score
 * @param value their skill, coverage or bias
 * @param rest the same figure for all other series
 * @param z how many standard errors their ranks lie from the others'
 */
public record Slice(
        String words,
        String finding,
        List<Condition> conditions,
        Measure measure,
        int size,
        double value,
        double rest,
        double z,
        Steps searched,
        Steps confirmed) {

    /** How a slice is served worse. */
    public enum Measure {
        /** Its absolute error over the last value's is higher. */
        SKILL,
        /** Its intervals hold fewer outcomes, and fewer than they promise. */
        COVERAGE,
        /** Its means add up to less than its outcomes. The figure is the difference, as a share of those. */
        LOW_BIAS,
        /** They add up to more. */
        HIGH_BIAS
    }

    /** An attribute that has a value, or a number from one bound, included, until another, excluded. */
    public record Condition(String attribute, Optional<String> value, Optional<Double> from, Optional<Double> until) {
        public boolean holds(String series, Catalog catalog) {
            if (value.isPresent()) {
                return catalog.text(series, attribute).equals(value);
            }
            double number = catalog.number(series, attribute);
            return number >= from.orElse(Double.NEGATIVE_INFINITY) && number < until.orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** A run of steps, both ends included. */
    public record Steps(long first, long last) {}

    /** Whether a series is in it. */
    public boolean holds(String series, Catalog catalog) {
        return conditions.stream().allMatch(condition -> condition.holds(series, catalog));
    }
}

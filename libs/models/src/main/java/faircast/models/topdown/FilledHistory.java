package faircast.models.topdown;

import faircast.core.history.History;
import faircast.core.panel.Hierarchy;
import faircast.core.panel.Panel;
import faircast.models.holt.HoltTrends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The newest steps of a history, for the series that have a value in them. Series are numbered from 0 in order of id.
 *
 * <p>A missing value is filled with the series' last one, or before it began with its first. So a member that comes,
 * goes or skips a step is neither a jump nor a drop in its aggregate.
 */
public final class FilledHistory {
    /** Everything is recomputed at each step, so this bounds the cost of a step. */
    private static final int MAX_STEPS = 100;

    private final Panel panel;
    private final long[] steps;
    private final List<Member> members;

    /**
     * One series.
     *
     * @param position its position in the history
     * @param first the index in {@code values} of its first observed value
     */
    private record Member(
            String id, int position, Optional<String> parent, double[] values, int first, AttributeCount count) {}

    /** A series' count with the protected attribute, and its whole count, at the newest step that has both. */
    private record AttributeCount(double withAttribute, double all) {}

    public FilledHistory(History history) {
        this.panel = history.panel();
        this.steps = IntStream.range(Math.max(0, history.length() - MAX_STEPS), history.length())
                .mapToLong(history::stepAt)
                .toArray();
        double[][] rows = Arrays.stream(steps).mapToObj(history::values).toArray(double[][]::new);
        this.members = history.series().stream()
                .sorted()
                .flatMap(id -> member(history, id, rows).stream())
                .toList();
    }

    private Optional<Member> member(History history, String id, double[][] rows) {
        int position = history.positionOf(id);
        double[] values = Arrays.stream(rows).mapToDouble(row -> row[position]).toArray();
        int first = (int) Arrays.stream(values).takeWhile(Double::isNaN).count();
        if (first == values.length) {
            return Optional.empty();
        }
        AttributeCount count = newestCount(history, position, values);
        Arrays.fill(values, 0, first, values[first]);
        for (int at = first + 1; at < values.length; at++) {
            values[at] = Double.isNaN(values[at]) ? values[at - 1] : values[at];
        }
        Optional<String> parent = panel.hierarchy().flatMap(hierarchy -> hierarchy.parentOf(id, history.catalog()));
        return Optional.of(new Member(id, position, parent, values, first, count));
    }

    private AttributeCount newestCount(History history, int position, double[] values) {
        Optional<String> attribute = panel.hierarchy().flatMap(Hierarchy::attribute);
        for (int at = values.length - 1; at >= 0 && attribute.isPresent(); at--) {
            double withAttribute = history.covariate(attribute.get(), steps[at])[position];
            if (values[at] > 0 && !Double.isNaN(withAttribute)) {
                return new AttributeCount(Math.max(0, Math.min(withAttribute, values[at])), values[at]);
            }
        }
        return new AttributeCount(0, 0);
    }

    public int count() {
        return members.size();
    }

    public String idOf(int series) {
        return members.get(series).id();
    }

    /** A series' position in the history. */
    public int positionOf(int series) {
        return members.get(series).position();
    }

    /** The aggregate that the hierarchy puts a series in. */
    public Optional<String> parentOf(int series) {
        return members.get(series).parent();
    }

    public double newestOf(int series) {
        return valuesOf(series)[steps.length - 1];
    }

    double[] valuesOf(int series) {
        return members.get(series).values();
    }

    /** The protected attribute's share of some series together, from 0 to 1; NaN if it is known for none of them. */
    public double shareOf(List<Integer> group) {
        List<AttributeCount> counts =
                group.stream().map(series -> members.get(series).count()).toList();
        return counts.stream().mapToDouble(AttributeCount::withAttribute).sum()
                / counts.stream().mapToDouble(AttributeCount::all).sum();
    }

    /** The series by their parent in the hierarchy. Those that have none make one more group. */
    public List<List<Integer>> standardGroups() {
        Map<Optional<String>, List<Integer>> byParent = new LinkedHashMap<>();
        for (int series = 0; series < count(); series++) {
            byParent.computeIfAbsent(parentOf(series), unused -> new ArrayList<>())
                    .add(series);
        }
        return List.copyOf(byParent.values());
    }

    /**
     * Forecasts each group's sum with Holt's trend, and splits that by its members' average historical proportions.
     *
     * @return {@code [series][horizon - 1]}
     */
    public double[][] forecastThrough(List<List<Integer>> groups) {
        double[][] forecasts = new double[count()][panel.horizon()];
        HoltTrends trends = new HoltTrends(panel);
        for (List<Integer> group : groups) {
            double[] sums = sumsOf(group);
            trends.forget(0);
            for (int at = 0; at < steps.length; at++) {
                trends.update(0, steps[at], sums[at]);
            }
            for (int series : group) {
                double proportion = proportion(valuesOf(series), sums).orElse(1.0 / group.size());
                Arrays.setAll(forecasts[series], h -> proportion * trends.forecast(0, steps[steps.length - 1], h + 1));
            }
        }
        return forecasts;
    }

    /** NaN until the first member begins. */
    private double[] sumsOf(List<Integer> group) {
        double[] sums = new double[steps.length];
        for (int series : group) {
            double[] values = valuesOf(series);
            Arrays.setAll(sums, at -> sums[at] + values[at]);
        }
        int first = group.stream()
                .mapToInt(series -> members.get(series).first())
                .min()
                .orElse(0);
        Arrays.fill(sums, 0, first, Double.NaN);
        return sums;
    }

    private static OptionalDouble proportion(double[] values, double[] sums) {
        return IntStream.range(0, sums.length)
                .mapToDouble(at -> values[at] / sums[at])
                .filter(Double::isFinite)
                .average();
    }
}

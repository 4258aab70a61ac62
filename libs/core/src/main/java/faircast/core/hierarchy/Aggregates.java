package faircast.core.hierarchy;

import faircast.core.history.History;
import faircast.core.means.Means;
import faircast.core.model.Quantiles;
import faircast.core.panel.Hierarchy;
import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A hierarchy's aggregates, reconciled from the bottom up: their means and medians are the sums of their series'.
 *
 * <p>A series whose value is missing still has a forecast, so its aggregates do not dip. An aggregate has an outcome
 * only at steps at which every one of its series that was forecast has one.
 */
public final class Aggregates {
    private final List<String> ids = new ArrayList<>();
    private final List<Aggregate> sums = new ArrayList<>();
    private List<int[]> children = List.of();

    /** The aggregates' ids by position. A position is never given up. */
    public List<String> ids() {
        return ids;
    }

    /** The positions of the series that an aggregate sums. */
    public IntStream childrenOf(int aggregate) {
        return IntStream.of(children.get(aggregate));
    }

    /** Finds each aggregate's series. It must be called before use, and whenever series or attributes change. */
    public void group(History history) {
        Map<Integer, List<Integer>> found = new HashMap<>();
        for (int series = 0; series < history.seriesCount(); series++) {
            for (String id : parentsOf(history.series().get(series), history)) {
                found.computeIfAbsent(positionOf(id), unused -> new ArrayList<>())
                        .add(series);
            }
        }
        children = IntStream.range(0, ids.size())
                .mapToObj(aggregate -> found.getOrDefault(aggregate, List.of()))
                .map(positions -> positions.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private static List<String> parentsOf(String series, History history) {
        List<String> parents = new ArrayList<>();
        history.panel().hierarchy().ifPresent(hierarchy -> {
            if (history.panel().sharding().isSingle()) {
                parents.add(Hierarchy.TOTAL);
            }
            hierarchy.parentOf(series, history.catalog()).ifPresent(parents::add);
        });
        return parents;
    }

    private int positionOf(String id) {
        if (!ids.contains(id)) {
            ids.add(id);
            sums.add(new Aggregate());
        }
        return ids.indexOf(id);
    }

    /**
     * Learns how far each aggregate's series err together, from one horizon's forecasts of a step.
     *
     * @param centres each series' median or mean; NaN if it had no forecast
     * @return by aggregate, the sum of its series' outcomes less their centres; NaN if one has no outcome
     */
    public double[] learn(IntToDoubleFunction centres, double[] outcomes) {
        double[] totals = new double[ids.size()];
        for (int aggregate = 0; aggregate < totals.length; aggregate++) {
            double[] errors = childrenOf(aggregate)
                    .filter(series -> !Double.isNaN(centres.applyAsDouble(series)))
                    .mapToDouble(series -> outcomes[series] - centres.applyAsDouble(series))
                    .toArray();
            totals[aggregate] = Arrays.stream(errors).sum();
            sums.get(aggregate).learn(errors);
        }
        return totals;
    }

    /** Each aggregate's quantiles and means from its series'. One whose series have no forecast has none. */
    public Means sum(Levels levels, Means ofSeries) {
        Quantiles children = ofSeries.quantiles();
        Means means = new Means(levels, new Quantiles(children.horizon(), ids.size(), levels.count()));
        for (int aggregate = 0; aggregate < ids.size(); aggregate++) {
            int[] live = childrenOf(aggregate).filter(children::has).toArray();
            if (live.length > 0) {
                sums.get(aggregate).forecast(children, live, levels.median(), means.quantiles(), aggregate);
                for (int horizon = 1; horizon <= children.horizon(); horizon++) {
                    means.set(horizon, aggregate, sumAt(horizon, live, ofSeries));
                }
            }
        }
        return means;
    }

    private static double sumAt(int horizon, int[] series, Means means) {
        return IntStream.of(series).mapToDouble(one -> means.get(horizon, one)).sum();
    }

    /** Gives the aggregates the positions that they had before a change of settings. */
    public void keepPositionsOf(Aggregates earlier) {
        earlier.ids.forEach(this::positionOf);
    }

    public void save(StateWriter out) {
        out.writeTexts(ids);
        sums.forEach(sum -> sum.save(out));
    }

    public void restore(StateReader in) {
        in.readTexts().forEach(id -> sums.get(positionOf(id)).restore(in));
    }
}

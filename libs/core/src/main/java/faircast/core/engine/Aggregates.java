package faircast.core.engine;

import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.Quantiles;
import faircast.core.panel.Hierarchy;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A hierarchy's aggregates, reconciled from the bottom up: the medians that are published add up at every level.
 *
 * <p>A member whose value is missing still has a forecast, so it is no drop. An aggregate's intervals learn only from
 * steps at which every member that was forecast has an outcome.
 */
final class Aggregates {
    private final IssuedForecasts ledger;
    private final Calibrator calibrator;
    private final List<String> ids = new ArrayList<>();
    private final List<Aggregate> sums = new ArrayList<>();
    private List<int[]> members = List.of();

    Aggregates(Panel panel) {
        this.ledger = new IssuedForecasts(panel);
        this.calibrator = new Calibrator(panel.horizon(), panel.levels());
    }

    /** Finds each aggregate's members. It must be called before use, and whenever series or attributes change. */
    void group(History history) {
        List<List<Integer>> found = new ArrayList<>();
        for (int series = 0; series < history.seriesCount(); series++) {
            for (String id : parentsOf(history.series().get(series), history)) {
                int aggregate = positionOf(id);
                while (found.size() <= aggregate) {
                    found.add(new ArrayList<>());
                }
                found.get(aggregate).add(series);
            }
        }
        members = IntStream.range(0, ids.size())
                .mapToObj(aggregate -> aggregate < found.size() ? found.get(aggregate) : List.<Integer>of())
                .map(positions -> positions.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        calibrator.group(Collections.nCopies(ids.size(), ""));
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

    void learn(Outcomes outcomes) {
        int count = outcomes.levels().count();
        int median = outcomes.levels().median();
        for (Due own : ledger.settle(outcomes.step(), ids.size())) {
            outcomes.due().stream()
                    .filter(due -> due.horizon() == own.horizon())
                    .forEach(due -> {
                        double[] totals = new double[ids.size()];
                        for (int aggregate = 0; aggregate < totals.length; aggregate++) {
                            double[] errors = IntStream.of(members.get(aggregate))
                                    .filter(series -> !Float.isNaN(due.quantiles()[series * count]))
                                    .mapToDouble(series ->
                                            outcomes.values()[series] - due.quantiles()[series * count + median])
                                    .toArray();
                            totals[aggregate] = own.quantiles()[aggregate * count + median]
                                    + Arrays.stream(errors).sum();
                            sums.get(aggregate).learn(errors);
                        }
                        calibrator.learn(own, totals);
                    });
        }
    }

    List<Forecast> issue(History history, Quantiles published, ForecastSource[] sources) {
        return ledger.issue(history.origin(), sum(history.panel(), published, sources));
    }

    List<Forecast> reissue(History history, Quantiles published, ForecastSource[] sources, BitSet changedSeries) {
        BitSet changed = new BitSet();
        for (int aggregate = 0; aggregate < ids.size(); aggregate++) {
            changed.set(aggregate, IntStream.of(members.get(aggregate)).anyMatch(changedSeries::get));
        }
        return ledger.reissue(history.origin(), sum(history.panel(), published, sources), changed);
    }

    private ForecastBatch sum(Panel panel, Quantiles published, ForecastSource[] memberSources) {
        Quantiles quantiles = new Quantiles(panel.horizon(), ids.size(), published.levelCount());
        ForecastSource[] sources = new ForecastSource[ids.size()];
        for (int aggregate = 0; aggregate < ids.size(); aggregate++) {
            int[] live =
                    IntStream.of(members.get(aggregate)).filter(published::has).toArray();
            if (live.length > 0) {
                sums.get(aggregate).forecast(published, live, panel.levels().median(), quantiles, aggregate);
                sources[aggregate] = IntStream.of(live)
                        .mapToObj(series -> memberSources[series])
                        .max(Comparator.comparingInt(ForecastSource::version))
                        .orElseThrow();
            }
        }
        if (panel.calibrate()) {
            calibrator.apply(quantiles);
        }
        // A sum may pass a member's upper bound, and a lower bound that is negative.
        double min = panel.values().min();
        quantiles.tidy(min >= 0 ? min : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new ForecastBatch(ids, quantiles, sources, new float[ids.size()]);
    }

    void save(StateWriter out) {
        out.writeTexts(ids);
        sums.forEach(sum -> sum.save(out));
        ledger.save(out);
        calibrator.save(out);
    }

    void restore(StateReader in) {
        in.readTexts().forEach(id -> sums.get(positionOf(id)).restore(in));
        ledger.restore(in);
        calibrator.restore(in);
    }

    /** Carries revision numbers over a change of settings. */
    void continueFrom(Aggregates earlier) {
        earlier.ids.forEach(this::positionOf);
        ledger.continueFrom(earlier.ledger);
    }
}

package faircast.core.engine;

import faircast.core.bounds.Floors;
import faircast.core.calibration.Calibrator;
import faircast.core.ensemble.ForecastSource;
import faircast.core.hierarchy.Aggregates;
import faircast.core.history.History;
import faircast.core.means.Means;
import faircast.core.model.Forecast;
import faircast.core.model.Quantiles;
import faircast.core.panel.Hierarchy;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The last stage of a step: sums the series' issued forecasts into their aggregates', calibrates and issues them. */
final class AggregateForecasts {
    /** Of the layout that {@link #save} writes. */
    static final int VERSION = 3;

    private final History history;
    private final Aggregates aggregates = new Aggregates();
    private final IssuedForecasts issued;
    private final Calibrator calibrator;

    /** What the aggregates are summed from: the series' forecasts as issued, their models and their floors. */
    record SeriesForecasts(Means means, ForecastSource[] sources, Floors floors) {
        boolean has(int series) {
            return means.quantiles().has(series);
        }
    }

    AggregateForecasts(History history) {
        this.history = history;
        this.issued = new IssuedForecasts(history.panel());
        this.calibrator =
                new Calibrator(history.panel().horizon(), history.panel().levels());
    }

    /** It must be called before use, and whenever series or attributes change. */
    void group() {
        aggregates.group(history);
        calibrator.group(Collections.nCopies(aggregates.ids().size(), ""));
    }

    void learn(Outcomes outcomes) {
        for (Due own : issued.settle(outcomes.step(), aggregates.ids().size())) {
            outcomes.due().stream()
                    .filter(ofSeries -> ofSeries.horizon() == own.horizon())
                    .forEach(ofSeries -> learn(own, ofSeries, outcomes));
        }
    }

    private void learn(Due own, Due ofSeries, Outcomes outcomes) {
        Levels levels = outcomes.levels();
        double[] errors = aggregates.learn(centresOf(ofSeries, levels), outcomes.values());
        IntToDoubleFunction centres = centresOf(own, levels);
        double[] totals = new double[errors.length];
        Arrays.setAll(totals, aggregate -> centres.applyAsDouble(aggregate) + errors[aggregate]);
        calibrator.learn(own.horizon(), own.quantiles(), totals);
    }

    /** The medians or the means, whichever an aggregate's quantiles lie about. NaN where there was no forecast. */
    private IntToDoubleFunction centresOf(Due due, Levels levels) {
        boolean areMeans = isCentredOnMeans();
        return series -> {
            float median = due.quantiles()[series * levels.count() + levels.median()];
            return areMeans && !Float.isNaN(median) ? due.meanOf(series, levels) : median;
        };
    }

    private boolean isCentredOnMeans() {
        return history.panel()
                .hierarchy()
                .filter(hierarchy -> hierarchy.addsUp() == Hierarchy.AddsUp.MEANS)
                .isPresent();
    }

    List<Forecast> issue(SeriesForecasts ofSeries) {
        return issued.issue(history.origin(), sum(ofSeries));
    }

    List<Forecast> reissue(SeriesForecasts ofSeries, BitSet changedSeries) {
        BitSet changed = new BitSet();
        for (int aggregate = 0; aggregate < aggregates.ids().size(); aggregate++) {
            changed.set(aggregate, aggregates.childrenOf(aggregate).anyMatch(changedSeries::get));
        }
        return issued.reissue(history.origin(), sum(ofSeries), changed);
    }

    List<Forecast> reissueDiffering(SeriesForecasts ofSeries) {
        ForecastBatch batch = sum(ofSeries);
        return issued.reissue(history.origin(), batch, issued.differingIn(batch));
    }

    void withdrawNewest() {
        issued.withdrawNewest();
    }

    /** Those that have any series. */
    List<String> ids() {
        return IntStream.range(0, aggregates.ids().size())
                .filter(aggregate -> aggregates.childrenOf(aggregate).findAny().isPresent())
                .mapToObj(aggregates.ids()::get)
                .toList();
    }

    private ForecastBatch sum(SeriesForecasts ofSeries) {
        Panel panel = history.panel();
        Means means = aggregates.sum(panel.levels(), ofSeries.means);
        Quantiles quantiles = means.quantiles();
        Floors floors = floorsOf(ofSeries);
        // Before calibration: widening a skewed interval raises its mean, which would push the median down.
        if (isCentredOnMeans()) {
            means.centreQuantiles();
        }
        if (panel.calibrate()) {
            calibrator.apply(quantiles, floors.lowest());
        }
        // A sum may pass its series' upper bound.
        quantiles.tidy(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        floors.raise(quantiles);
        ForecastSource[] sources = new ForecastSource[quantiles.seriesCount()];
        IntStream.range(0, sources.length)
                .forEach(aggregate -> aggregates
                        .childrenOf(aggregate)
                        .filter(ofSeries::has)
                        .mapToObj(series -> ofSeries.sources[series])
                        .max(Comparator.comparingInt(ForecastSource::version))
                        .ifPresent(source -> sources[aggregate] = source));
        return new ForecastBatch(aggregates.ids(), means, sources, new float[sources.length]);
    }

    /** A sum is no lower than its series' floors together, and is a running total if they all are. */
    private Floors floorsOf(SeriesForecasts ofSeries) {
        Floors sums = new Floors(new float[aggregates.ids().size()], new BitSet(), new BitSet());
        for (int aggregate = 0; aggregate < sums.lowest().length; aggregate++) {
            int[] live = aggregates.childrenOf(aggregate).filter(ofSeries::has).toArray();
            sums.lowest()[aggregate] = (float) IntStream.of(live)
                    .mapToDouble(series -> ofSeries.floors.lowest()[series])
                    .sum();
            sums.totals().set(aggregate, IntStream.of(live).allMatch(ofSeries.floors.totals()::get));
        }
        return sums;
    }

    /** Carries revision numbers over a change of settings. */
    void continueFrom(AggregateForecasts earlier) {
        aggregates.keepPositionsOf(earlier.aggregates);
        issued.continueFrom(earlier.issued);
    }

    void save(StateWriter out) {
        aggregates.save(out);
        issued.save(out);
        calibrator.save(out);
    }

    void restore(StateReader in) {
        aggregates.restore(in);
        if (in.version() > 2) {
            issued.restore(in);
        } else {
            issued.restoreWithoutMeans(in);
        }
        calibrator.restore(in);
    }
}

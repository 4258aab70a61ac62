package faircast.models.features.tabular;

import static faircast.models.features.tabular.TabularFeature.context;
import static faircast.models.features.tabular.TabularFeature.moves;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import faircast.models.features.ExogenousInputs;
import faircast.models.features.ScaledInput;
import faircast.models.features.StaticFeatures;
import faircast.models.features.tabular.TabularFeature.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares what is known of a series at the origin, whatever the horizon. */
final class OriginFeatures {
    private static final int[] CHANGE_LAGS = {1, 2, 3, 5, 8};
    private static final int[] MEAN_STEPS = {4, 8, 16};
    private static final int[] VOLATILITY_STEPS = {4, 12};

    /** Beyond this many steps of history, or units above 0, more makes no difference. */
    private static final int MAX_VALUES_SEEN = 16;

    private static final double MAX_UNITS_ABOVE_ZERO = 4;

    private OriginFeatures() {}

    static List<TabularFeature> of(TabularSpec spec) {
        List<TabularFeature> features =
                new ArrayList<>(List.of(recentMoves(), drift(), noise(), size(), place(), placeAmongOthers(), zeros()));
        features.addAll(pool("whole shard", target -> target.origin.pool(StaticFeatures.WHOLE_SHARD)));
        features.addAll(pool(
                "declared neighbours",
                target -> target.declaredNeighbours.measure(staticsOf(target).declared(), target.origin)));
        ExogenousInputs exogenous = spec.exogenous();
        for (int index = 0; index < exogenous.categories().size(); index++) {
            int category = index;
            features.addAll(pool(
                    "others of its " + exogenous.categories().get(index),
                    target -> target.origin.pool(staticsOf(target).pools()[category])));
        }
        features.add(attributes(exogenous.attributes()));
        exogenous.covariates().forEach(input -> features.add(covariate(input)));
        for (int cycle = 0; cycle < spec.cycles().size(); cycle++) {
            features.add(seasonalFit(spec.cycles().get(cycle), cycle));
        }
        return features;
    }

    private static StaticFeatures.SeriesFeatures staticsOf(Target target) {
        return target.origin.staticFeatures.series().get(target.series);
    }

    /** The changes since some lags, and how far the series is above its means over some steps. */
    private static TabularFeature recentMoves() {
        List<String> columns = Stream.concat(
                        labelled("since lag", CHANGE_LAGS).stream(), labelled("above mean of", MEAN_STEPS).stream())
                .toList();
        return moves("change", Source.OWN, columns, (target, out) -> {
            for (int lag : CHANGE_LAGS) {
                out.put(target.changes[lag] / Math.sqrt(lag));
            }
            for (int steps : MEAN_STEPS) {
                out.put(meanChange(target, steps));
            }
        });
    }

    private static double meanChange(Target target, int steps) {
        double sum = 0;
        int count = 0;
        for (int lag = 0; lag < steps; lag++) {
            if (!Double.isNaN(target.changes[lag])) {
                sum += target.changes[lag];
                count++;
            }
        }
        return sum / count;
    }

    /** The long-run slope, and the pull of 0 on a series that is near it. */
    private static TabularFeature drift() {
        return moves("drift", Source.OWN, List.of("slope", "nearness to zero"), (target, out) -> {
            out.put(target.origin.statistics.drifts[target.series] / target.unit);
            boolean hasZero = target.origin.spec.transform().isOn();
            out.put(hasZero ? Math.max(0, MAX_UNITS_ABOVE_ZERO - target.anchor / target.unit) : Double.NaN);
        });
    }

    private static TabularFeature noise() {
        List<String> columns = Stream.concat(
                        labelled("over steps", VOLATILITY_STEPS).stream(),
                        Stream.of("curvature", "seasonal strength", "share left", "values seen"))
                .toList();
        return context("noise", Source.OWN, columns, (target, out) -> {
            for (int steps : VOLATILITY_STEPS) {
                out.put(volatility(target, steps));
            }
            SeriesStatistics statistics = target.origin.statistics;
            out.put(2 * target.changes[2] - target.changes[4]);
            out.put(statistics.strengths[target.series]);
            out.put(target.unit / statistics.plainUnits[target.series]);
            out.put(Math.min(MAX_VALUES_SEEN, target.valuesSeen()));
        });
    }

    private static double volatility(Target target, int steps) {
        double distance = 0;
        double newer = 0;
        int count = 0;
        for (int lag = 1; lag <= steps; lag++) {
            if (!Double.isNaN(target.changes[lag])) {
                distance += Math.abs(target.changes[lag] - newer);
                newer = target.changes[lag];
                count++;
            }
        }
        return distance / count;
    }

    /**
     * Small counts are noisier than large ones, and an outbreak slows as it reaches more of the people. Data of other
     * kinds have no size that series share.
     */
    private static TabularFeature size() {
        return context("size", Source.OWN, List.of("per capita", "level", "steadiness"), (target, out) -> {
            out.put(target.logPerCapita());
            out.put(target.origin.spec.transform().perGrowth(target.anchor));
            out.put(target.unitsPerGrowth());
        });
    }

    private static TabularFeature place() {
        return context("range", Source.LEVEL, List.of("place", "below highest", "above lowest"), (target, out) -> {
            SeriesStatistics statistics = target.origin.statistics;
            out.put(target.origin.placeInRange(target.series, target.anchor));
            out.put((statistics.highest[target.series] - target.anchor) / target.unit);
            out.put((target.anchor - statistics.lowest[target.series]) / target.unit);
        });
    }

    private static TabularFeature placeAmongOthers() {
        return context("shard's range", Source.LEVEL, List.of("place", "lead", "curvature"), (target, out) -> {
            double[] changes = target.origin.pool(StaticFeatures.WHOLE_SHARD).meanChanges;
            out.put(target.origin.meanPlace);
            out.put(target.origin.placeInRange(target.series, target.anchor) - target.origin.meanPlace);
            out.put(2 * changes[0] - changes[1]);
        });
    }

    /** For intermittent demand. */
    private static TabularFeature zeros() {
        return context("zeros", Source.OWN, List.of("share", "run"), (target, out) -> {
            int zeros = 0;
            int count = 0;
            int run = 0;
            for (double[] row : target.origin.raw) {
                count += Double.isNaN(row[target.series]) ? 0 : 1;
                zeros += row[target.series] == 0 ? 1 : 0;
                run = zeros == count ? zeros : run;
            }
            out.put((double) zeros / count);
            out.put(run);
        });
    }

    /** How a pool has moved, as a move of this series, and how this series' level per capita compares with its. */
    private static List<TabularFeature> pool(String name, Function<Target, PoolMovement> movement) {
        List<String> columns = Stream.concat(
                        labelled("change since", PoolMovement.LAGS).stream(),
                        labelled("growth since", PoolMovement.LAGS).stream())
                .toList();
        return List.of(
                moves(name, Source.POOL, columns, (target, out) -> {
                    PoolMovement pool = movement.apply(target);
                    for (double change : pool.meanChanges) {
                        out.put(change);
                    }
                    for (double growth : pool.growths) {
                        out.put(growth * target.unitsPerGrowth());
                    }
                }),
                moves(
                        name,
                        Source.POOL,
                        List.of("pull"),
                        (target, out) -> out.put(-levelGap(target, movement) * target.unitsPerGrowth())),
                context(name, Source.POOL, List.of("level gap"), (target, out) -> out.put(levelGap(target, movement))));
    }

    private static double levelGap(Target target, Function<Target, PoolMovement> pool) {
        return target.logPerCapita() - pool.apply(target).logPerCapita;
    }

    private static TabularFeature attributes(List<ScaledInput> attributes) {
        List<String> names = attributes.stream().map(ScaledInput::name).toList();
        return context("attribute", Source.OWN, names, (target, out) -> {
            for (double attribute : staticsOf(target).attributes()) {
                out.put(attribute);
            }
        });
    }

    private static TabularFeature covariate(ScaledInput input) {
        List<String> columns = Stream.concat(Stream.of("newest"), labelled("change since", PoolMovement.LAGS).stream())
                .toList();
        return moves(input.name(), Source.OWN, columns, (target, out) -> {
            double newest = covariateAt(0, input, target);
            out.put(newest);
            for (int lag : PoolMovement.LAGS) {
                out.put(newest - covariateAt(lag, input, target));
            }
        });
    }

    private static double covariateAt(int lag, ScaledInput input, Target target) {
        History history = target.origin.history;
        return input.standardised(history.covariate(input.name(), history.origin() - lag)[target.series]);
    }

    /** How well a cycle has fitted the series, and how far above its seasonal mean the series has lately been. */
    private static TabularFeature seasonalFit(Cycle cycle, int index) {
        List<String> columns = List.of("unexplained", "residual");
        return context(HorizonFeatures.nameOf(cycle), HorizonFeatures.sourceOf(cycle), columns, (target, out) -> {
            out.put(target.origin.statistics.unexplained[index][target.series]);
            out.put(target.residuals[index] / target.unit);
        });
    }

    private static List<String> labelled(String prefix, int... numbers) {
        return IntStream.of(numbers).mapToObj(number -> prefix + " " + number).toList();
    }
}

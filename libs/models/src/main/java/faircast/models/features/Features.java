package faircast.models.features;

import faircast.models.features.Feature.Kind;
import faircast.models.features.TransformedHistory.SeasonalMean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Declares the features of one series at one origin. Differences between values are in the {@linkplain Sample series'
 * unit}. What is missing is written as 0, so a feature that is often missing has a column that says whether it is.
 *
 * <p>To add a feature, write its declaration and list it in {@link #of}. Saved weights are tied to the columns, so a
 * spec from an older model file must still give the row that it gave: make the new feature depend on the spec.
 */
public final class Features {
    /** Lifts an event's 0 or 1 clear of the noise that training adds. */
    private static final double AHEAD_GAIN = 2;

    private Features() {}

    public static FeatureLayout<Sample> of(FeatureSpec spec) {
        ExogenousInputs exogenous = spec.exogenous();
        List<Feature<Sample>> features = new ArrayList<>();
        features.add(Feature.scalar("level", Kind.OWN_SUMMARY, (sample, out) -> out.put(sample.level())));
        features.add(laggedChanges(spec.lags()));
        features.add(movement(spec.lags()));
        for (int cycle = 0; cycle < spec.cycles().size(); cycle++) {
            features.add(seasonalSummary(spec, cycle));
            features.add(seasonalChanges(spec, cycle));
        }
        if (!spec.calendar().isEmpty()) {
            features.add(calendar(spec));
        }
        features.add(pool("declared neighbours", Sample::summariseDeclaredNeighbours));
        for (int index = 0; index < exogenous.categories().size(); index++) {
            features.add(category(exogenous.categories().get(index), index));
        }
        for (int index = 0; index < exogenous.attributes().size(); index++) {
            features.add(attribute(exogenous.attributes().get(index), index));
        }
        for (int index = 0; index < exogenous.covariates().size(); index++) {
            features.add(covariate(exogenous.covariates().get(index), index));
        }

        if (spec.hasSimilarPeriods()) {
            features.add(similarPeriods(spec.horizon()));
        }
        List<AheadInput> ahead = spec.exogenous().ahead();
        for (int index = 0; index < ahead.size(); index++) {
            features.add(changesAhead(ahead.get(index), index, spec.horizon()));
            if (ahead.get(index) instanceof AheadInput.Event event) {
                features.add(eventAtOrigin(event, index));
            }
        }
        return new FeatureLayout<>(features);
    }

    private static Feature<Sample> similarPeriods(int lastHorizon) {
        double[] changes = new double[lastHorizon];
        return new Feature<>(
                "change in similar periods", Kind.PER_HORIZON, numbered("horizon", lastHorizon), (sample, out) -> {
                    sample.view().similarPeriods().changes(sample, changes);
                    for (double change : changes) {
                        out.put(change);
                    }
                });
    }

    /** The change in an input that is known ahead, from the origin to each horizon. */
    private static Feature<Sample> changesAhead(AheadInput input, int index, int lastHorizon) {
        List<String> columns = numbered("horizon", lastHorizon);
        return new Feature<>(input.name() + " ahead", Kind.PER_HORIZON, columns, (sample, out) -> {
            AheadInput.Values[] ahead = sample.view().ahead[index];
            double now = ahead[0].of(sample.series());
            for (int horizon = 1; horizon < ahead.length; horizon++) {
                out.put(AHEAD_GAIN * (ahead[horizon].of(sample.series()) - now));
            }
        });
    }

    private static Feature<Sample> eventAtOrigin(AheadInput.Event event, int index) {
        return Feature.scalar(
                event.name(),
                Kind.CONTEXT,
                (sample, out) ->
                        out.put(AHEAD_GAIN * sample.view().ahead[index][0].of(sample.series())));
    }

    /** The change from the anchor to each earlier step. A missing value takes the next newer one. */
    private static Feature<Sample> laggedChanges(int lags) {
        return new Feature<>("change", Kind.OWN_LAGS, numbered("lag", lags - 1), (sample, out) -> {
            double[][] recent = sample.view().recent;
            double newer = sample.anchor();
            for (int lag = 1; lag < lags; lag++) {
                double value = recent[lag][sample.series()];
                if (!Double.isNaN(value)) {
                    newer = value;
                }
                out.put(sample.changeTo(newer));
            }
        });
    }

    /** How much the series moves from step to step, how many of its lags are missing, and how old its anchor is. */
    private static Feature<Sample> movement(int lags) {
        List<String> columns = List.of("volatility", "missing share", "age");
        return new Feature<>("movement", Kind.OWN_SUMMARY, columns, (sample, out) -> {
            double[][] recent = sample.view().recent;
            double newer = sample.anchor();
            double distance = 0;
            int missing = 0;
            for (int lag = 1; lag < lags; lag++) {
                double value = recent[lag][sample.series()];
                if (Double.isNaN(value)) {
                    missing++;
                } else {
                    distance += Math.abs(value - newer);
                    newer = value;
                }
            }
            out.put(2 * Math.sqrt(distance / sample.unit() / Math.max(1, lags - 1 - missing)) - 1);
            out.put((double) missing / lags);
            out.put(Math.sqrt(sample.view().age(sample.series())));
        });
    }

    /** The seasonal mean at the origin against the anchor, its path up to the origin, and its spread from there on. */
    private static Feature<Sample> seasonalSummary(FeatureSpec spec, int cycle) {
        List<String> columns = concat(
                List.of("present", "mean at origin"),
                keyLagLabels("mean at"),
                List.of("spread at origin", "spread at half horizon", "spread at horizon"));
        return new Feature<>(cycleName(spec, cycle), Kind.CONTEXT, columns, (sample, out) -> {
            SeasonalMean[] ahead = sample.view().seasonalAhead[cycle];
            int series = sample.series();
            double now = ahead[0].mean()[series];
            out.put(Double.isNaN(now) ? 0 : 1);
            out.put(sample.changeTo(now));
            for (SeasonalMean behind : sample.view().seasonalBehind[cycle]) {
                out.put((behind.mean()[series] - now) / sample.unit());
            }
            out.put(ahead[0].spread()[series] / sample.unit());
            out.put(ahead[spec.unitLag()].spread()[series] / sample.unit());
            out.put(ahead[spec.horizon()].spread()[series] / sample.unit());
        });
    }

    /** The change in the seasonal mean from the origin to each horizon. */
    private static Feature<Sample> seasonalChanges(FeatureSpec spec, int cycle) {
        List<String> columns = numbered(cycleName(spec, cycle) + ", horizon", spec.horizon());
        return new Feature<>("usual change", Kind.PER_HORIZON, columns, (sample, out) -> {
            SeasonalMean[] ahead = sample.view().seasonalAhead[cycle];
            double now = ahead[0].mean()[sample.series()];
            for (int horizon = 1; horizon < ahead.length; horizon++) {
                out.put((ahead[horizon].mean()[sample.series()] - now) / sample.unit());
            }
        });
    }

    private static Feature<Sample> calendar(FeatureSpec spec) {
        return new Feature<>("calendar", Kind.CALENDAR, CalendarFeatures.labels(spec.calendar()), (sample, out) -> {
            for (double value : sample.view().calendar) {
                out.put(value);
            }
        });
    }

    /** The pool of series that have the same label as this one for an attribute. It includes the series itself. */
    private static Feature<Sample> category(String attribute, int index) {
        return pool(
                "others of its " + attribute,
                sample -> sample.view().pool(sample.staticFeatures().pools()[index]));
    }

    /** How a pool of series has moved, and how its level per capita compares with this series'. */
    private static Feature<Sample> pool(String name, Function<Sample, PoolSummary> summary) {
        List<String> columns = concat(keyLagLabels("change since"), List.of("seasonal residual", "level gap"));
        return new Feature<>(name, Kind.CONTEXT, columns, (sample, out) -> {
            PoolSummary pool = summary.apply(sample);
            for (float change : pool.changes()) {
                out.put(2 * change);
            }
            out.put(2 * pool.seasonalResidual());
            out.put(pool.logPerCapita() - sample.logPerCapita());
        });
    }

    private static Feature<Sample> attribute(ScaledInput input, int index) {
        return Feature.scalar(
                input.name(),
                Kind.CONTEXT,
                (sample, out) -> out.put(sample.staticFeatures().attributes()[index]));
    }

    /** The mean of the newer half of the lags, its change from the older half, and the newest value less that mean. */
    private static Feature<Sample> covariate(ScaledInput input, int index) {
        List<String> columns = List.of("present", "recent mean", "change", "newest");
        return new Feature<>(input.name(), Kind.COVARIATE, columns, (sample, out) -> {
            double[][] lags = sample.view().covariates[index];
            int series = sample.series();
            double newer = mean(input, lags, series, 0, lags.length / 2);
            out.put(Double.isNaN(newer) ? 0 : 1);
            out.put(newer);
            out.put(newer - mean(input, lags, series, lags.length / 2, lags.length));
            out.put(input.standardised(lags[0][series]) - newer);
        });
    }

    private static double mean(ScaledInput input, double[][] lags, int series, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int lag = from; lag < to; lag++) {
            if (!Double.isNaN(lags[lag][series])) {
                sum += input.standardised(lags[lag][series]);
                count++;
            }
        }
        return sum / count;
    }

    private static String cycleName(FeatureSpec spec, int cycle) {
        return "cycle of " + spec.cycles().get(cycle).steps() + " steps";
    }

    /** Key lags are labelled by rank, because with few lags some of them are the same lag. */
    static List<String> keyLagLabels(String prefix) {
        return numbered(prefix + " key lag", FeatureSpec.KEY_LAGS);
    }

    private static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> prefix + " " + number)
                .toList();
    }

    @SafeVarargs
    static List<String> concat(List<String>... parts) {
        List<String> all = new ArrayList<>();
        for (List<String> part : parts) {
            all.addAll(part);
        }
        return all;
    }
}

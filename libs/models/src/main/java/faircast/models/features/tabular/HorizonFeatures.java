package faircast.models.features.tabular;

import static faircast.models.features.tabular.TabularFeature.context;
import static faircast.models.features.tabular.TabularFeature.moves;

import faircast.core.calendar.DatedEvents;
import faircast.core.history.History;
import faircast.core.time.StepSize;
import faircast.models.calendar.Cycle;
import faircast.models.features.AheadInput;
import faircast.models.features.tabular.TabularFeature.Source;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Declares what is known at the origin of the step that is forecast. */
final class HorizonFeatures {
    /** Years are counted from August, so that neither a winter nor a school year is cut in two. */
    private static final int DAYS_AFTER_JULY = 153;

    private static final int PERIOD_WITHOUT_CYCLE = 4;

    private HorizonFeatures() {}

    static List<TabularFeature> of(TabularSpec spec, StepSize step) {
        List<TabularFeature> features = new ArrayList<>();
        features.add(context("horizon", Source.OWN, List.of(""), (target, out) -> out.put(target.horizon)));
        features.add(moves(
                "usual change", Source.OWN, List.of(""), (target, out) -> out.put(target.usualChange / target.unit)));
        features.add(moves("long-run mean", Source.OWN, List.of(""), (target, out) -> {
            SeriesStatistics statistics = target.origin.statistics;
            double gap = statistics.levels.mean(target.series) - target.anchor - target.usualChange;
            out.put(gap / statistics.plainUnits[target.series]);
        }));
        features.add(straightLine(spec));
        for (int cycle = 0; cycle < spec.cycles().size(); cycle++) {
            features.add(seasonalForecasts(spec.cycles().get(cycle), cycle));
            features.add(placeIn(spec.cycles().get(cycle)));
        }
        List<AheadInput> ahead = spec.exogenous().ahead();
        for (int input = 0; input < ahead.size(); input++) {
            features.add(effectOf(ahead.get(input), input));
            features.add(valuesOf(ahead.get(input), input, Math.max(1, step.stepsIn(Duration.ofDays(1)))));
        }
        IntStream.range(0, spec.cycles().size())
                .filter(cycle -> spec.cycles().get(cycle).isWeek()
                        && spec.exogenous().events().contains(DatedEvents.HOLIDAY))
                .forEach(week -> features.add(asIfSunday(spec.cycles().get(week), week)));
        return features;
    }

    /** The slope of the last period, carried on in the data's own units, as a running total's would be. */
    private static TabularFeature straightLine(TabularSpec spec) {
        int period = spec.cycles().stream()
                .mapToInt(Cycle::steps)
                .filter(steps -> steps <= ShardOrigin.LAGS)
                .findFirst()
                .orElse(PERIOD_WITHOUT_CYCLE);
        return moves("straight line", Source.OWN, List.of(""), (target, out) -> {
            double newest = target.origin.raw[0][target.series];
            double slope = (newest - target.origin.raw[period][target.series]) / period;
            out.put(target.departureOf(newest + target.horizon * slope));
        });
    }

    static String nameOf(Cycle cycle) {
        return "cycle of " + cycle.steps() + " steps";
    }

    static Source sourceOf(Cycle cycle) {
        return cycle.isYear() ? Source.YEAR : Source.OWN;
    }

    /** What several seasonal rules would forecast. */
    private static TabularFeature seasonalForecasts(Cycle cycle, int index) {
        List<String> columns =
                List.of("mean change", "last change", "mean", "mean and residual", "median", "shard's change");
        return moves(nameOf(cycle), sourceOf(cycle), columns, (target, out) -> {
            SeasonalLags from = target.lagsOfAnchor(target.origin.values, index);
            SeasonalLags to = target.origin.values.lags(index, target.horizon);
            int series = target.series;
            double mean = to.mean(series);
            out.put(target.departureOfChange(to.meanChangeFrom(from, series)));
            out.put(target.departureOfChange(to.newestChangeFrom(from, series)));
            out.put(target.departureOfTransformed(mean));
            out.put(target.departureOfTransformed(mean + target.residuals[index]));
            out.put(target.departureOfTransformed(to.median(series)));
            out.put(target.departureOfChange(
                    target.origin.usualChange(index, target.horizon) * target.origin.statistics.plainUnits[series]));
        });
    }

    /** Where the origin and the step that is forecast fall in a cycle. */
    private static TabularFeature placeIn(Cycle cycle) {
        ToDoubleFunction<ZonedDateTime> place = cycle.isYear()
                ? time -> (time.getDayOfYear() + DAYS_AFTER_JULY) % 365
                : cycle.isWeek()
                        ? time -> time.getDayOfWeek().getValue()
                        : time -> time.toLocalTime().toSecondOfDay();
        return context(nameOf(cycle), sourceOf(cycle), List.of("origin", "horizon"), (target, out) -> {
            out.put(place.applyAsDouble(target.origin.time(0)));
            out.put(place.applyAsDouble(target.origin.time(target.horizon)));
        });
    }

    /**
     * The change in an input that the series' cycle does not already stand for: as it is, as a growth, and times what
     * such changes have done to this series.
     */
    private static TabularFeature effectOf(AheadInput input, int index) {
        return moves(input.name(), Source.OWN, List.of("change", "growth", "own effect"), (target, out) -> {
            Channel channel = target.origin.inputs.get(index);
            double change = valueAt(target.horizon, channel, target)
                    - valueAt(-target.age(), channel, target)
                    - target.usualChange(channel, target.horizon);
            out.put(change);
            out.put(change * target.unitsPerGrowth());
            out.put(change * target.origin.statistics.sensitivities[index][target.series] / target.unit);
        });
    }

    /** The days beside a holiday are unusual too. */
    private static TabularFeature valuesOf(AheadInput input, int index, int stepsInDay) {
        List<String> columns = List.of("origin", "day before", "horizon", "day after");
        return context(input.name(), Source.OWN, columns, (target, out) -> {
            Channel channel = target.origin.inputs.get(index);
            out.put(valueAt(0, channel, target));
            out.put(valueAt(target.horizon - stepsInDay, channel, target));
            out.put(valueAt(target.horizon, channel, target));
            out.put(valueAt(target.horizon + stepsInDay, channel, target));
        });
    }

    private static double valueAt(int offset, Channel channel, Target target) {
        return channel.at(target.origin.history.origin() + offset)[target.series];
    }

    /** A history has few holidays and many Sundays, which they resemble. This is what a Sunday would change. */
    private static TabularFeature asIfSunday(Cycle week, int index) {
        return moves("holiday as a Sunday", Source.OWN, List.of("origin", "horizon"), (target, out) -> {
            out.put(sundayEffect(0, week, index, target));
            out.put(sundayEffect(target.horizon, week, index, target));
        });
    }

    private static double sundayEffect(int horizon, Cycle week, int index, Target target) {
        History history = target.origin.history;
        if (DatedEvents.of(history.panel()).share(DatedEvents.HOLIDAY, history.origin() + horizon) == 0) {
            return 0;
        }
        int daysToSunday = DayOfWeek.SUNDAY.getValue()
                - target.origin.time(horizon).getDayOfWeek().getValue();
        SeasonalLags sundays = target.origin.values.lags(index, horizon + daysToSunday * week.steps() / 7);
        return (sundays.median(target.series)
                        - target.origin.values.lags(index, horizon).median(target.series))
                / target.unit;
    }
}

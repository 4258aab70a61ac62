package faircast.console.live;

import faircast.core.model.Forecast;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Where a panel is heading: the mean over its series of their past values, and of their forecasts' medians.
 *
 * @param series how many series have a recent value and a forecast from this origin; only they count
 * @param past one mean for each step up to the origin, which is the last; NaN where there is none
 * @param medians one mean for each horizon
 */
public record MeanForecast(long origin, int series, int rising, int falling, double[] past, double[] medians) {
    private static final int MIN_PAST_STEPS = 16;

    /** Shards close a step at different moments, so the origin is the one that most forecasts have. */
    static Optional<MeanForecast> of(List<Series> all) {
        Map<Span, List<Series>> bySpan = all.stream()
                .filter(one -> !Double.isNaN(one.change()))
                .collect(Collectors.groupingBy(one -> Span.of(one.forecast().orElseThrow())));
        return bySpan.entrySet().stream()
                .max(Comparator.<Map.Entry<Span, List<Series>>>comparingInt(
                                entry -> entry.getValue().size())
                        .thenComparingLong(entry -> entry.getKey().origin()))
                .map(entry -> of(entry.getKey(), entry.getValue()));
    }

    private static MeanForecast of(Span span, List<Series> members) {
        int pastSteps = Math.max(MIN_PAST_STEPS, 2 * span.horizon());
        double[] past = LongStream.rangeClosed(span.origin() - pastSteps, span.origin())
                .mapToDouble(step -> mean(
                        members,
                        one -> step == span.origin()
                                ? one.value()
                                : one.values().applyAsDouble(step)))
                .toArray();
        double[] medians = IntStream.rangeClosed(1, span.horizon())
                .mapToDouble(horizon ->
                        mean(members, one -> Series.medianOf(one.published().orElseThrow(), horizon)))
                .toArray();
        int rising = (int) members.stream()
                .filter(one -> (float) one.median() > (float) one.value())
                .count();
        int falling = (int) members.stream()
                .filter(one -> (float) one.median() < (float) one.value())
                .count();
        return new MeanForecast(span.origin(), members.size(), rising, falling, past, medians);
    }

    private static double mean(List<Series> members, ToDoubleFunction<Series> figure) {
        return members.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }

    private record Span(long origin, int horizon) {
        static Span of(Forecast forecast) {
            return new Span(forecast.origin(), forecast.horizon());
        }
    }
}

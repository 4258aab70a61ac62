package faircast.tables.hub;

import faircast.core.model.Forecast;
import faircast.core.model.Nowcast;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is expected of one series at one step, whether that is ahead or has been reported already.
 *
 * @param quantiles one for each of the panel's levels
 */
public record StepQuantiles(String series, long step, float[] quantiles) {
    /** One for each step that is nowcast, and for each horizon whose time occurs. */
    public static List<StepQuantiles> of(List<Nowcast> nowcasts, List<Forecast> forecasts) {
        Stream<StepQuantiles> reported = nowcasts.stream()
                .flatMap(nowcast -> nowcast.steps().stream()
                        .map(step -> new StepQuantiles(nowcast.series(), step.step(), step.quantiles())));
        Stream<StepQuantiles> ahead = forecasts.stream()
                .flatMap(forecast -> IntStream.rangeClosed(1, forecast.horizon())
                        .filter(forecast::occursAt)
                        .mapToObj(horizon -> at(forecast, horizon)));
        return Stream.concat(reported, ahead).toList();
    }

    private static StepQuantiles at(Forecast forecast, int horizon) {
        int end = horizon * forecast.levelCount();
        return new StepQuantiles(
                forecast.series(),
                forecast.origin() + horizon,
                Arrays.copyOfRange(forecast.quantiles(), end - forecast.levelCount(), end));
    }
}

package faircast.tables.hub;

import faircast.core.model.Forecast;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is expected of one series at one step, whether that is ahead or has been reported already.
 *
 * @param quantiles one for each of the panel's levels
 */
public record StepQuantiles(String series, long step, float[] quantiles) {
    /** One for each horizon whose time occurs. */
    public static List<StepQuantiles> of(List<Forecast> forecasts) {
        return forecasts.stream()
                .flatMap(forecast -> IntStream.rangeClosed(1, forecast.horizon())
                        .filter(forecast::occursAt)
                        .mapToObj(horizon -> at(forecast, horizon)))
                .toList();
    }

    private static StepQuantiles at(Forecast forecast, int horizon) {
        int end = horizon * forecast.levelCount();
        return new StepQuantiles(
                forecast.series(),
                forecast.origin() + horizon,
                Arrays.copyOfRange(forecast.quantiles(), end - forecast.levelCount(), end));
    }
}

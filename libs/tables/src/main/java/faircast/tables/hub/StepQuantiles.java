package faircast.tables.hub;

import faircast.core.model.Forecast;
import faircast.core.model.Nowcast;
import faircast.core.panel.Levels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is expected of one series at one step, whether that is ahead or has been reported already.
 *
 * @param quantiles one for each of the panel's levels
 * @param mean NaN where it is that of the quantiles
 */
public record StepQuantiles(String series, long step, float[] quantiles, float mean) {
    public StepQuantiles(String series, long step, float[] quantiles) {
        this(series, step, quantiles, Float.NaN);
    }

    float meanAt(Levels levels) {
        return Float.isNaN(mean) ? (float) levels.meanOf(quantiles, 0) : mean;
    }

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
                Arrays.copyOfRange(forecast.quantiles(), end - forecast.levelCount(), end),
                forecast.means().length > 0 ? forecast.means()[horizon - 1] : Float.NaN);
    }
}

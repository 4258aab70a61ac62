package faircast.core.engine;

import faircast.core.model.Forecast;
import java.util.List;

/**
 * What closing one step gave.
 *
 * @param forecasts one for each live series that has had a value, then one for each aggregate
 * @param failures a line for each model that has failed since the last step; the others forecast without it
 */
public record Stepped(Outcomes outcomes, List<Forecast> forecasts, List<String> failures) {}

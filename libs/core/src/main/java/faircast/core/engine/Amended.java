package faircast.core.engine;

import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import java.util.List;

/**
 * What late or revised values changed. All of it is empty when they only repeated what was known.
 *
 * @param frames the whole new frame of each step whose readings changed, to replace the stored one
 * @param steps the steps whose values or findings changed, and so whose scores did; a running total changes more than its own
 * @param forecasts the newest forecast, issued again, of each series that changed and of its aggregates
 */
public record Amended(List<Frame> frames, List<Long> steps, List<Forecast> forecasts) {}

package faircast.core.intake;

import faircast.core.history.Frame;
import java.util.List;

/**
 * What an engine needs to run a step.
 *
 * @param frame the series that reported it
 * @param ahead known-ahead covariates that the engine has not been given: of this step, and of those within the horizon
 */
public record ClosedStep(Frame frame, List<Frame> ahead) {}

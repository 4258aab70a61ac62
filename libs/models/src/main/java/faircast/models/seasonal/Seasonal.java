package faircast.models.seasonal;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.calendar.Cycle;
import faircast.models.point.ResidualQuantiles;

/**
 * The seasonal mean at each point of the day, week or year, plus the part of the newest residual that tends to persist.
 */
public final class Seasonal implements ModelType.Simple {
    @Override
    public String name() {
        return "seasonal";
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new SeasonalForecaster(Cycle.of(panel.grid())));
    }
}

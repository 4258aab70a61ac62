package faircast.models.ets;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.point.ResidualQuantiles;
import faircast.models.smoothing.RefittingForecaster;

/**
 * Exponential smoothing with a damped trend and an additive or multiplicative season (Hyndman, Koehler, Ord and Snyder,
 * 2008). Each series takes the form and the rates that Akaike's criterion prefers on its newest values.
 */
public final class Ets implements ModelType.Simple {
    @Override
    public String name() {
        return "ets";
    }

    @Override
    public boolean isReplaceable() {
        return true;
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new RefittingForecaster(panel.grid(), EtsSearch::fit));
    }
}

package faircast.models.lastvalue;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.point.ResidualQuantiles;

/** The newest value, carried forward. Skill is measured against it. */
public final class LastValue implements ModelType.Simple {
    @Override
    public String name() {
        return "last-value";
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new NaiveForecaster());
    }
}

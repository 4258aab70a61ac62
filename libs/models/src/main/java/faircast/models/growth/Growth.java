package faircast.models.growth;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.point.ResidualQuantiles;

/** The last value, grown by a damped share of its own and the whole shard's recent growth. It suits short counts. */
public final class Growth implements ModelType.Simple {
    @Override
    public String name() {
        return "growth";
    }

    /** It alone draws on the other series, which is most of the evidence that a short panel has. */
    @Override
    public double startShares() {
        return 6;
    }

    @Override
    public Model create(Panel panel) {
        return new GrowthOrIncrease(new ResidualQuantiles(panel, new GrowthForecaster()), new RunningTotals(panel));
    }
}

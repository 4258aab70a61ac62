package faircast.models.holt;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.point.ResidualQuantiles;
import java.util.List;

/** Holt's linear trend for each series, with the smoothing that has had the least one-step error in its history. */
public final class Holt implements ModelType.Simple {
    @Override
    public String name() {
        return "holt";
    }

    @Override
    public List<String> keys() {
        return Smoothing.KEYS;
    }

    @Override
    public void check(Panel panel) {
        Smoothing.candidates(panel.settings());
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new HoltForecaster(new HoltTrends(panel)));
    }
}

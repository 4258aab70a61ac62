package faircast.models.fuzzy;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.point.ResidualQuantiles;
import java.util.List;

/**
 * Şah and Degtiarev, "Forecasting Enrollment Model Based on First-Order Fuzzy Time Series": a series' next change is
 * read from what has followed changes like its last.
 */
public final class Fuzzy implements ModelType.Simple {
    public static final String NAME = "fuzzy";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> keys() {
        return FuzzySettings.KEYS;
    }

    @Override
    public void check(Panel panel) {
        FuzzySettings.read(panel.settings());
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new FuzzyForecaster(FuzzySettings.read(panel.settings())));
    }
}

package faircast.models.theta;

import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.models.point.ResidualQuantiles;
import faircast.models.smoothing.Line;
import faircast.models.smoothing.RefittingForecaster;
import faircast.models.smoothing.SeasonalPattern;
import faircast.models.smoothing.Smoother;
import faircast.models.smoothing.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * The Theta method (Assimakopoulos and Nikolopoulos, 2000), in the form that Hyndman and Billah (2003) showed it to
 * have: simple exponential smoothing of the seasonally adjusted values, with half of their linear trend as a drift.
 */
public final class Theta implements ModelType.Simple {
    private static final double[] ALPHAS = {1, 0.8, 0.6, 0.45, 0.3, 0.2, 0.1, 0.05};

    @Override
    public String name() {
        return "theta";
    }

    @Override
    public boolean isReplaceable() {
        return true;
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new RefittingForecaster(panel.grid(), Theta::fit));
    }

    private static Smoother fit(Window window) {
        SeasonalPattern season = window.pattern(window.isPositive());
        double[] adjusted = window.adjusted(season);
        double drift = Line.through(adjusted, adjusted.length).slope() / 2;
        List<Smoother> candidates = new ArrayList<>();
        for (double alpha : ALPHAS) {
            double start = Line.through(adjusted, (int) Math.ceil(2 / alpha)).start();
            candidates.add(new Smoother(new Smoother.Rates(alpha, 0, 0, 0), season, start - drift, 0, drift));
        }
        double[] errors = Smoother.squaredErrors(candidates, adjusted);
        int best = 0;
        for (int index = 1; index < errors.length; index++) {
            best = errors[index] < errors[best] ? index : best;
        }
        candidates.get(best).run(adjusted);
        return candidates.get(best);
    }
}

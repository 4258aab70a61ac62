package faircast.models.ets;

import faircast.models.smoothing.Line;
import faircast.models.smoothing.SeasonalPattern;
import faircast.models.smoothing.Smoother;
import faircast.models.smoothing.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Chooses one series' smoothing from a grid, in two stages: the level and the trend under a fixed season, and then the
 * season's form and rate. The season starts from a classical decomposition.
 */
final class EtsSearch {
    private static final double[] ALPHAS = {1, 0.7, 0.45, 0.25, 0.12, 0.04};
    private static final double[] GAMMAS = {0, 0.2};

    /** Pairs of beta and damping. With a beta of 0 the first slope is kept. */
    private static final double[][] TRENDS = {{0, 0.98}, {0.1, 0.98}, {0.3, 0.9}, {0.6, 0.98}};

    /** What a trend costs in parameters: its first slope, and its pair of rates. */
    private static final double TREND_PARAMETERS = 2;

    /** The first level and slope are those of a line through the first quarter of the values, or this many. */
    private static final int START_VALUES = 10;

    /** A line fits fewer values than this too well for Akaike's criterion to refuse it. */
    private static final int MIN_VALUES_FOR_TREND = 6;

    private record Start(Smoother.Rates rates, double level, double slope) {
        Smoother with(SeasonalPattern season, double gamma) {
            Smoother.Rates all = new Smoother.Rates(rates.alpha(), rates.beta(), gamma, rates.damping());
            return new Smoother(all, gamma > 0 ? season.copy() : season, level, slope, 0);
        }
    }

    private EtsSearch() {}

    static Smoother fit(Window window) {
        SeasonalPattern additive = window.pattern(false);
        List<SeasonalPattern> seasons = additive.period() > 1 && window.isPositive()
                ? List.of(window.pattern(true), additive)
                : List.of(additive);
        Start start = levelAndTrend(window.adjusted(seasons.get(0)), seasons.get(0));
        Smoother best = null;
        double least = Double.POSITIVE_INFINITY;
        for (SeasonalPattern season : seasons) {
            for (int gamma = 0; gamma < (season.period() > 1 ? GAMMAS.length : 1); gamma++) {
                Smoother smoother = start.with(season, GAMMAS[gamma]);
                double squares = smoother.run(window);
                if (best == null || squares < least) {
                    best = smoother;
                    least = squares;
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    private static Start levelAndTrend(double[] adjusted, SeasonalPattern season) {
        Line line = Line.through(adjusted, Math.max(2, Math.min(START_VALUES, adjusted.length / 4)));
        boolean hasEnoughForTrend =
                Arrays.stream(adjusted).filter(Double::isFinite).count() >= MIN_VALUES_FOR_TREND;
        List<Start> starts = new ArrayList<>();
        for (double alpha : ALPHAS) {
            double level = Line.through(adjusted, (int) Math.ceil(2 / alpha)).start();
            starts.add(new Start(new Smoother.Rates(alpha, 0, 0, 0), level, 0));
            for (double[] trend : hasEnoughForTrend ? TRENDS : new double[0][]) {
                starts.add(new Start(
                        new Smoother.Rates(alpha, trend[0], 0, trend[1]), line.start() - line.slope(), line.slope()));
            }
        }
        // Akaike's criterion, as a factor on the squared errors.
        double trendPenalty = StrictMath.exp(2 * TREND_PARAMETERS / adjusted.length);
        double[] errors = Smoother.squaredErrors(
                starts.stream().map(start -> start.with(season, 0)).toList(), adjusted);
        Start best = starts.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < errors.length; index++) {
            Start start = starts.get(index);
            double squares = errors[index] * (start.rates.damping() > 0 ? trendPenalty : 1);
            if (squares < least) {
                best = start;
                least = squares;
            }
        }
        return best;
    }
}

package faircast.benchmarks.accuracy;

import faircast.core.InputException;
import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The quantiles that were forecast for one value. They are scored in double precision, as the publishers do. */
record Prediction(Levels levels, double[] quantiles) {
    /**
     * One horizon of a forecast, counted from 1.
     *
     * @param issued the forecast's levels, which may be more than those that are scored
     */
    static Prediction of(Forecast forecast, int horizon, Levels issued, Levels scored) {
        if (!scored.toList().stream().allMatch(level -> issued.indexOf(level) >= 0)) {
            throw new InputException("quantiles must include the levels that are scored, " + scored);
        }
        return new Prediction(
                scored,
                DoubleStream.of(scored.toArray())
                        .map(level -> forecast.at(horizon, issued.indexOf(level)))
                        .toArray());
    }

    double at(double level) {
        return quantiles[levels.indexOf(level)];
    }

    /**
     * Twice the mean pinball loss. At levels that are symmetric about the median, this is the weighted interval score.
     */
    double loss(double outcome) {
        double sum = 0;
        for (int i = 0; i < quantiles.length; i++) {
            double miss = outcome - quantiles[i];
            sum += miss * (miss >= 0 ? levels.at(i) : levels.at(i) - 1);
        }
        return 2 * sum / quantiles.length;
    }

    /** Whether the central interval with this probability holds the outcome. Both its ends are included. */
    boolean holds(double probability, double outcome) {
        return at((1 - probability) / 2) <= outcome && outcome <= at((1 + probability) / 2);
    }

    /** On another scale, which must keep the quantiles' order. */
    Prediction map(DoubleUnaryOperator scale) {
        return new Prediction(levels, DoubleStream.of(quantiles).map(scale).toArray());
    }
}

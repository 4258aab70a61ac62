package faircast.backtest.ranking;

import faircast.core.panel.Levels;
import faircast.fairness.report.Figure;
import faircast.tables.cells.CellText;

/** The means of one model's scores, over its own forecasts and at its own levels. */
final class OwnScores {
    static final String NONE_SCORED = "none of its forecasts has an outcome";

    private final Levels levels;
    private final Coverage half;
    private final Coverage most;
    private long count;
    private double wis;
    private double logWis;
    private double dispersion;
    private double overprediction;
    private double underprediction;

    /** How many outcomes lie in the central interval that starts at a level, ends included. */
    private final class Coverage {
        private final double level;
        private final int lower;
        private final int upper;
        private long held;

        Coverage(double level) {
            this.level = level;
            this.lower = levels.indexOf(level);
            this.upper = levels.indexOf(1 - level);
        }

        void add(float[] quantiles, int from, float outcome) {
            if (exists() && quantiles[from + lower] <= outcome && outcome <= quantiles[from + upper]) {
                held++;
            }
        }

        Figure share() {
            return exists()
                    ? mean((double) held)
                    : Figure.absent("the forecasts lack the level " + CellText.plain(lower < 0 ? level : 1 - level));
        }

        private boolean exists() {
            return lower >= 0 && upper >= 0;
        }
    }

    OwnScores(Levels levels) {
        this.levels = levels;
        this.half = new Coverage(0.25);
        this.most = new Coverage(0.025);
    }

    void add(IntervalScore score, float[] quantiles, int from, float outcome) {
        count++;
        wis += score.wis();
        logWis += score.logWis();
        dispersion += score.dispersion();
        overprediction += score.overprediction();
        underprediction += score.underprediction();
        half.add(quantiles, from, outcome);
        most.add(quantiles, from, outcome);
    }

    long count() {
        return count;
    }

    Figure wis() {
        return mean(wis);
    }

    Figure logWis() {
        return mean(logWis);
    }

    Figure dispersion() {
        return part(dispersion);
    }

    Figure overprediction() {
        return part(overprediction);
    }

    Figure underprediction() {
        return part(underprediction);
    }

    Figure coverage50() {
        return half.share();
    }

    Figure coverage95() {
        return most.share();
    }

    private Figure part(double sum) {
        boolean pairUp = levels.toList().stream().allMatch(level -> levels.indexOf(1 - level) >= 0);
        return pairUp ? mean(sum) : Figure.absent("the levels do not pair up around the median");
    }

    private Figure mean(double sum) {
        return Figure.of(sum / count, NONE_SCORED);
    }
}

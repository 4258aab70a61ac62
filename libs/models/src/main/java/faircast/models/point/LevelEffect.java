package faircast.models.point;

import faircast.core.history.History;

/**
 * How far each series' noise grows with its level, as a count's does and a temperature's does not.
 *
 * <pre>
 * noise at a level / usual noise = 1 + share * (level / usual level - 1)
 * </pre>
 *
 * <p>The share is from a regression of the size of the newest changes on their level. Both sides are divided by the
 * level, or a peak's few large changes would decide it. It is 0 for a series that has lately been negative.
 */
final class LevelEffect {
    private static final int CHANGES = 48;

    /** Below 1, so that a series at 0 still has some noise. */
    private static final double MAX_SHARE = 0.99;

    private static final int MIN_CHANGES = 4;

    /** A long history's effect is measured again only every few steps: one for this many that it has. */
    private static final int STEPS_PER_INTERVAL = 256;

    private static final int MAX_INTERVAL = 8;

    private final int horizon;
    private Span measured = Span.NONE;
    private double[] shares = {};
    private double[] usualLevels = {};

    /** All that a measurement depends on, so a model that has been restored makes the same one. */
    private record Span(long firstStep, long lastStep, long edition, int seriesCount) {
        static final Span NONE = new Span(0, 0, 0, -1);
    }

    LevelEffect(int horizon) {
        this.horizon = horizon;
    }

    /** The errors at any level, given each series' error at its usual one, in some unit. */
    ErrorScale scale(History history, double[] errors, double unit) {
        measureIfDue(history);
        ErrorScale scale = new ErrorScale(new double[errors.length], new double[errors.length]);
        for (int series = 0; series < errors.length; series++) {
            double usual = unit * errors[series];
            scale.constants()[series] = usual * (1 - shares[series]);
            scale.slopes()[series] = shares[series] == 0 ? 0 : usual * shares[series] / usualLevels[series];
        }
        return scale;
    }

    private void measureIfDue(History history) {
        int interval =
                Integer.highestOneBit(Math.max(1, Math.min(MAX_INTERVAL, history.length() / STEPS_PER_INTERVAL)));
        int last = history.lengthUpTo(history.origin() - Math.floorMod(history.origin(), interval)) - 1;
        int changes = Math.min(CHANGES, last / horizon);
        Span span = new Span(
                history.stepAt(last - changes * horizon),
                history.stepAt(last),
                history.edition(),
                history.seriesCount());
        if (!span.equals(measured)) {
            measure(history, last, changes);
            measured = span;
        }
    }

    /** Weighs the steps as a {@link RollingMae} of this horizon does, so that both have the same usual level. */
    private void measure(History history, int last, int changes) {
        Sums sums = new Sums(history.seriesCount());
        double weight = 1;
        for (int index = last; index > last - changes * horizon; index -= horizon) {
            sums.add(history.valuesAt(index - horizon), history.valuesAt(index), weight);
            weight *= 1 - 1.0 / RollingMae.MEMORY;
        }
        shares = new double[history.seriesCount()];
        usualLevels = new double[shares.length];
        for (int series = 0; series < shares.length; series++) {
            shares[series] = sums.share(series);
            usualLevels[series] = sums.usualLevel(series);
        }
    }

    /** For the regression {@code size / level = proportional + constant / level}. */
    private static final class Sums {
        private static final int COUNT = 0;
        private static final int LEVELS = 1;
        private static final int INVERSES = 2;
        private static final int RATIOS = 3;
        private static final int SQUARES = 4;
        private static final int PRODUCTS = 5;
        private static final int FIELDS = 6;

        private final double[] cells;
        private final boolean[] signed;

        Sums(int seriesCount) {
            this.cells = new double[FIELDS * seriesCount];
            this.signed = new boolean[seriesCount];
        }

        void add(double[] before, double[] after, double weight) {
            for (int series = 0; series < signed.length; series++) {
                double level = (before[series] + after[series]) / 2;
                signed[series] |= before[series] < 0 || after[series] < 0;
                if (level > 0) {
                    int at = FIELDS * series;
                    double inverse = 1 / level;
                    double ratio = Math.abs(after[series] - before[series]) * inverse;
                    cells[at + COUNT] += weight;
                    cells[at + LEVELS] += weight * level;
                    cells[at + INVERSES] += weight * inverse;
                    cells[at + RATIOS] += weight * ratio;
                    cells[at + SQUARES] += weight * inverse * inverse;
                    cells[at + PRODUCTS] += weight * inverse * ratio;
                }
            }
        }

        double usualLevel(int series) {
            return mean(series, LEVELS);
        }

        double share(int series) {
            double inverse = mean(series, INVERSES);
            double constant = (mean(series, PRODUCTS) - inverse * mean(series, RATIOS))
                    / (mean(series, SQUARES) - inverse * inverse);
            double atUsualLevel = (mean(series, RATIOS) - constant * inverse) * usualLevel(series);
            boolean grows = !signed[series] && cells[FIELDS * series + COUNT] >= MIN_CHANGES && atUsualLevel > 0;
            return grows ? Math.min(MAX_SHARE, atUsualLevel / (atUsualLevel + Math.max(0, constant))) : 0;
        }

        private double mean(int series, int field) {
            return cells[FIELDS * series + field] / cells[FIELDS * series + COUNT];
        }
    }
}

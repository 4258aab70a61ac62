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

    private final double[] shares;
    private final double[] usualLevels;

    /** Weighs the steps as a {@link RollingMae} of this horizon does, so that both have the same usual level. */
    LevelEffect(History history, int horizon) {
        int seriesCount = history.seriesCount();
        Sums sums = new Sums(seriesCount);
        double weight = 1;
        for (int change = 0, index = history.length() - 1; change < CHANGES && index >= horizon; change++) {
            sums.add(history.valuesAt(index - horizon), history.valuesAt(index), weight);
            weight *= 1 - 1.0 / RollingMae.MEMORY;
            index -= horizon;
        }
        this.shares = new double[seriesCount];
        this.usualLevels = new double[seriesCount];
        for (int series = 0; series < seriesCount; series++) {
            shares[series] = sums.share(series);
            usualLevels[series] = sums.usualLevel(series);
        }
    }

    /** The noise at a level, over the usual noise. */
    double factor(int series, double level) {
        return shares[series] == 0 ? 1 : 1 + shares[series] * (Math.max(0, level) / usualLevels[series] - 1);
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

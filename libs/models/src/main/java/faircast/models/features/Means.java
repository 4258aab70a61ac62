package faircast.models.features;

import java.util.Arrays;

/** A mean for each series, of rows that are added one by one. Missing values are left out. */
public final class Means {
    private final double[] sums;
    private final double[] weights;

    public Means(int seriesCount) {
        this.sums = new double[seriesCount];
        this.weights = new double[seriesCount];
    }

    public void add(double[] row) {
        for (int series = 0; series < sums.length; series++) {
            add(series, row[series], 1);
        }
    }

    /** Adds the absolute differences between two rows. */
    public void addDistances(double[] one, double[] other) {
        for (int series = 0; series < sums.length; series++) {
            add(series, Math.abs(one[series] - other[series]), 1);
        }
    }

    public void add(int series, double value, double weight) {
        if (!Double.isNaN(value)) {
            sums[series] += weight * value;
            weights[series] += weight;
        }
    }

    /** How many values a series has had, or the sum of their weights. */
    public double count(int series) {
        return weights[series];
    }

    /** NaN for a series that has had no value. */
    public double mean(int series) {
        return sums[series] / weights[series];
    }

    public double[] means() {
        double[] means = new double[sums.length];
        Arrays.setAll(means, this::mean);
        return means;
    }
}

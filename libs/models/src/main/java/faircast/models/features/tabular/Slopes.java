package faircast.models.features.tabular;

/** For each series, a regression of one quantity on another, each about its mean. Pairs that lack either are left out. */
final class Slopes {
    private final double[] products;
    private final double[] inputSquares;
    private final double[] outputSquares;
    private final double[] inputs;
    private final double[] outputs;
    private final int[] counts;

    Slopes(int seriesCount) {
        this.products = new double[seriesCount];
        this.inputSquares = new double[seriesCount];
        this.outputSquares = new double[seriesCount];
        this.inputs = new double[seriesCount];
        this.outputs = new double[seriesCount];
        this.counts = new int[seriesCount];
    }

    void add(int series, double input, double output) {
        double product = input * output;
        if (!Double.isNaN(product)) {
            products[series] += product;
            inputSquares[series] += input * input;
            outputSquares[series] += output * output;
            inputs[series] += input;
            outputs[series] += output;
            counts[series]++;
        }
    }

    int count(int series) {
        return counts[series];
    }

    /** NaN if the input has never moved. */
    double slope(int series) {
        return covariance(series) / inputVariance(series);
    }

    /** The share of the output's variance that a slope leaves. */
    double unexplained(int series, double slope) {
        double explained = 2 * slope * covariance(series) - slope * slope * inputVariance(series);
        return Math.max(
                0, 1 - explained / (outputSquares[series] - outputs[series] * outputs[series] / counts[series]));
    }

    private double covariance(int series) {
        return products[series] - inputs[series] * outputs[series] / counts[series];
    }

    private double inputVariance(int series) {
        return inputSquares[series] - inputs[series] * inputs[series] / counts[series];
    }
}

package faircast.models.fairfor;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The truncated SVD of a tall matrix X, through its small Gram matrix {@code X' X}. */
final class TruncatedSvd {
    /** A component with less than this share of the first one's variance is rounding error. */
    private static final double MIN_SHARE = 1e-10;

    private TruncatedSvd() {}

    /** {@code U S}: each row's coordinates along the top components. */
    static double[][] scores(double[][] rows, int count) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
        RealMatrix products = matrix.transposeMultiply(matrix);
        if (!Double.isFinite(products.getTrace())) {
            // The SVD would never end on a fit that has diverged. The gate refuses such a fit later.
            return new double[rows.length][count];
        }
        RealMatrix directions = new SingularValueDecomposition(products).getV();
        return matrix.multiply(directions.getSubMatrix(0, rows[0].length - 1, 0, count - 1))
                .getData();
    }

    /** {@code U}: the top left singular vectors as columns, and zeros beyond the matrix's rank. */
    static double[][] vectors(double[][] rows, int count) {
        double[][] scores = scores(rows, count);
        double[] squares = new double[count];
        for (double[] row : scores) {
            for (int k = 0; k < count; k++) {
                squares[k] += row[k] * row[k];
            }
        }
        for (double[] row : scores) {
            for (int k = 0; k < count; k++) {
                row[k] = squares[k] > MIN_SHARE * squares[0] ? row[k] / Math.sqrt(squares[k]) : 0;
            }
        }
        return scores;
    }
}

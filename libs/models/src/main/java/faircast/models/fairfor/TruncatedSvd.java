package faircast.models.fairfor;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The truncated SVD of a tall matrix, through its small matrix of products. */
final class TruncatedSvd {
    /** A direction with less than this share of the first one's square is rounding error. */
    private static final double MIN_SHARE = 1e-10;

    private TruncatedSvd() {}

    /** {@code U S}: each row's place along the top directions. */
    static double[][] scores(double[][] rows, int count) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
        RealMatrix products = matrix.transposeMultiply(matrix);
        if (!Double.isFinite(products.getTrace())) {
            // A fit that has diverged is for the gate to refuse, and the SVD would never end.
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

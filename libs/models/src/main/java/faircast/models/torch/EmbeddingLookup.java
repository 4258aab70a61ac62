package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;

/** Picks rows of a matrix, so that the gradient flows back to them. */
public final class EmbeddingLookup {
    private EmbeddingLookup() {}

    /** Indices {@code [...]} and a table {@code [row, column]} to {@code [..., column]}. */
    public static NDArray rows(NDArray indices, NDArray table) {
        return Embedding.embedding(indices, table, SparseFormat.DENSE).singletonOrThrow();
    }
}

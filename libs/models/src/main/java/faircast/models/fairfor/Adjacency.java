package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import faircast.core.model.LearnedEdge;
import faircast.models.features.StaticFeatures;
import faircast.models.torch.EmbeddingLookup;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One shard's graph (equations 4 and 5): {@code M = softmax(relu(E E'))} over each series' top n neighbours. It is kept
 * as n positions for each series, so the cost of using it is linear in the number of series.
 */
final class Adjacency {
    /** Up to this many series, one small matrix product is quicker than gathering rows. */
    private static final int MAX_DENSE_SERIES = 400;

    private final NodeEmbeddings embeddings;
    private final int count;
    private final int[] rows;
    /** {@code [series]} */
    private final Tensor rowTensor;
    /** {@code [series, neighbour]}: positions in the shard. */
    private final Tensor neighbours;

    private boolean isFrozen;

    /** A shard with fewer series than {@code size} is padded with unseen ones. */
    Adjacency(NodeEmbeddings embeddings, StaticFeatures staticFeatures, int size, int count) {
        this.embeddings = embeddings;
        this.count = count;
        this.rows = new int[size];
        this.rowTensor = new Tensor(size);
        this.neighbours = new Tensor(size, Math.max(1, count));
        for (int position = 0; position < staticFeatures.series().size(); position++) {
            rows[position] = staticFeatures.series().get(position).embeddingRow();
            rowTensor.values()[position] = rows[position];
        }
        refreshNeighbours();
    }

    /** From now on no gradient reaches the embeddings through this graph. */
    void freeze() {
        isFrozen = true;
    }

    int size() {
        return rows.length;
    }

    /** Picks the top neighbours anew from the embeddings as they now are. */
    void refreshNeighbours() {
        for (int position = 0; position < rows.length && count > 0; position++) {
            int[] nearest = embeddings.nearest(position, rows, count);
            for (int slot = 0; slot < count; slot++) {
                neighbours.values()[position * count + slot] = nearest[slot];
            }
        }
    }

    /** The product with M, of arrays whose first axis is the series. With no neighbours it changes nothing. */
    UnaryOperator<NDArray> mixer(ForwardPass pass) {
        if (count == 0) {
            return UnaryOperator.identity();
        }
        return rows.length <= MAX_DENSE_SERIES ? denseMixer(pass) : sparseMixer(pass);
    }

    UnaryOperator<NDArray> sparseMixer(ForwardPass pass) {
        NDArray chosen = pass.indices(neighbours);
        NDArray weights = weights(pass, chosen);
        return input -> weights.matMul(EmbeddingLookup.rows(chosen, input.reshape(rows.length, -1)))
                .reshape(input.getShape());
    }

    UnaryOperator<NDArray> denseMixer(ForwardPass pass) {
        NDArray identity = pass.of(rowTensor).getManager().eye(rows.length);
        NDArray matrix = sparseMixer(pass).apply(identity);
        return input -> matrix.matMul(input.reshape(rows.length, -1)).reshape(input.getShape());
    }

    /** {@code [series, 1, neighbour]} */
    private NDArray weights(ForwardPass pass, NDArray chosen) {
        NDArray own = EmbeddingLookup.rows(pass.indices(rowTensor), pass.of(embeddings.table())); // [series, embedding]
        NDArray scores =
                EmbeddingLookup.rows(chosen, own).mul(own.expandDims(1)).sum(new int[] {2});
        return Activation.relu(isFrozen ? scores.stopGradient() : scores)
                .softmax(1)
                .expandDims(1);
    }

    List<LearnedEdge> edges(List<String> ids) {
        try (ForwardPass pass = ForwardPass.forInference()) {
            float[] weights = weights(pass, pass.indices(neighbours)).toFloatArray();
            return IntStream.range(0, ids.size() * count)
                    .mapToObj(cell -> new LearnedEdge(
                            ids.get(cell / count), ids.get((int) neighbours.values()[cell]), weights[cell]))
                    .filter(edge -> !edge.series().equals(edge.neighbour()))
                    .toList();
        }
    }
}

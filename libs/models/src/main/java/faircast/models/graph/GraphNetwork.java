package faircast.models.graph;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import faircast.core.model.Learned;
import faircast.core.state.StateWriter;
import faircast.models.batches.SampleBatch;
import faircast.models.features.FeatureSpec;
import faircast.models.features.Features;
import faircast.models.features.NeighbourFeatures;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.QuantileHead;
import faircast.models.torch.CachedResult;
import faircast.models.torch.Dense;
import faircast.models.torch.EmbeddingLookup;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Parameters.Parameter;
import faircast.models.torch.Scalars;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The graph model's network. Each head mixes the neighbours' recent changes by learned weights; residual blocks turn
 * that, the series' own features and its embedding into every quantile at once, as changes from its newest value.
 */
final class GraphNetwork implements Network {
    private static final int HEADS = 4;
    private static final int BLOCKS = 2;
    private static final int EMBEDDING_WIDTH = 16;
    /**
     * Adam moves all weights at a similar rate. Attention scores must move further than most, so they are scaled up.
     */
    private static final float ATTENTION_GAIN = 4;

    private final FeatureSpec featureSpec;
    private final NetworkSpec spec;
    private final int width;
    private final Parameters parameters = new Parameters();
    private final Parameter embeddings;
    private final Parameter neighbourBiases;
    private final Dense linkScores;
    private final Dense input;
    private final List<ResidualBlock> blocks;
    private final QuantileHead head;

    private record ResidualBlock(Dense widen, Dense narrow) {}

    GraphNetwork(NetworkSpec spec, int width) {
        this.width = width;
        this.spec = spec;
        this.featureSpec = spec.featureSpec();
        int rows = featureSpec.hasEmbeddings() ? spec.embeddingRows() : 1;
        int inputs = Features.of(featureSpec).width()
                + (featureSpec.hasEmbeddings() ? EMBEDDING_WIDTH : 0)
                + (featureSpec.neighbours() > 0
                        ? HEADS * NeighbourFeatures.of(featureSpec).width()
                        : 0);
        this.embeddings = parameters.add(0.1, rows, EMBEDDING_WIDTH);
        this.neighbourBiases = parameters.add(0.05, rows, (long) Math.max(1, featureSpec.neighbours()) * HEADS);
        this.linkScores = Dense.declare(parameters, NeighbourFeatures.LINK.width(), HEADS, 0.2);
        this.input = Dense.declare(parameters, inputs, width, 0.7);
        this.blocks = IntStream.range(0, BLOCKS)
                .mapToObj(unused -> new ResidualBlock(
                        Dense.declare(parameters, width, 2 * width, 1),
                        Dense.declare(parameters, 2 * width, width, 0.3)))
                .toList();
        this.head = new QuantileHead(parameters, spec, width);
    }

    @Override
    public NetworkSpec spec() {
        return spec;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public SampleBatch newBatch(int size) {
        return SampleBatch.withNeighbours(size, featureSpec);
    }

    @Override
    public Function<ForwardPass, NDArray> forwardOn(SampleBatch batch) {
        CachedResult embedded = new CachedResult(batch.embeddingRows);
        CachedResult attended = new CachedResult(batch.embeddingRows, batch.links, batch.neighbourMask);
        return pass -> forward(pass, batch, embedded, attended);
    }

    @Override
    public void save(StateWriter out) {
        out.writeInt(width);
    }

    @Override
    public Learned learned() {
        return new Learned(LearnedEdges.of(this), List.of(), List.of());
    }

    private NDArray forward(ForwardPass pass, SampleBatch batch, CachedResult embedded, CachedResult attended) {
        NDList inputs = new NDList(pass.of(batch.features));
        if (featureSpec.hasEmbeddings()) {
            inputs.add(embedded.in(pass, () -> rowsOf(embeddings, pass, batch)));
        }
        if (featureSpec.neighbours() > 0) {
            inputs.add(attended.in(pass, () -> attention(pass, batch))
                    .transpose(0, 2, 1) // [sample, head, neighbour]
                    .matMul(pass.of(batch.neighbours)) // [sample, head, feature]
                    .reshape(batch.size, -1));
        }
        NDArray hidden = input.apply(pass, NDArrays.concat(inputs, 1)); // [sample, width]
        for (ResidualBlock block : blocks) {
            hidden = hidden.add(block.narrow.apply(pass, Activation.relu(block.widen.apply(pass, hidden))));
        }
        return head.apply(pass, hidden, batch);
    }

    private static NDArray rowsOf(Parameter table, ForwardPass pass, SampleBatch batch) {
        return EmbeddingLookup.rows(pass.indices(batch.embeddingRows), pass.of(table));
    }

    /** {@code [sample, neighbour, head]}: the learned graph. Each head's weights add up to 1. */
    NDArray attention(ForwardPass pass, SampleBatch batch) {
        NDArray scores = linkScores.apply(pass, pass.of(batch.links)); // [sample, neighbour, head]
        if (featureSpec.hasEmbeddings()) {
            scores = scores.add(
                    rowsOf(neighbourBiases, pass, batch).reshape(batch.size, featureSpec.neighbours(), HEADS));
        }
        return Scalars.times(scores, ATTENTION_GAIN)
                .add(pass.of(batch.neighbourMask))
                .softmax(1);
    }
}

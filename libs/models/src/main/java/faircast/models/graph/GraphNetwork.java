package faircast.models.graph;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import faircast.core.model.Learned;
import faircast.core.state.StateWriter;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.QuantileHead;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.Features;
import faircast.models.samples.Link;
import faircast.models.samples.SampleBatch;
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
    private static final int EMBEDDING = 16;
    /** Adam moves every weight at one pace, and a choice among neighbours has further to go than most. */
    private static final float CHOICE_PACE = 4;

    private final FeatureSpec design;
    private final NetworkSpec basis;
    private final int width;
    private final Parameters parameters = new Parameters();
    private final Parameter embeddings;
    private final Parameter choices;
    private final Dense hints;
    private final Dense entry;
    private final List<Block> blocks;
    private final QuantileHead head;

    private record Block(Dense widen, Dense narrow) {}

    GraphNetwork(NetworkSpec basis, int width) {
        this.width = width;
        this.basis = basis;
        this.design = basis.design();
        int rows = design.personal() ? basis.rows() : 1;
        int inputs = Features.count(design)
                + (design.personal() ? EMBEDDING : 0)
                + (design.neighbours() > 0 ? HEADS * Features.PER_NEIGHBOUR : 0);
        this.embeddings = parameters.add(0.1, rows, EMBEDDING);
        this.choices = parameters.add(0.05, rows, (long) Math.max(1, design.neighbours()) * HEADS);
        this.hints = Dense.in(parameters, Link.FEATURES, HEADS, 0.2);
        this.entry = Dense.in(parameters, inputs, width, 0.7);
        this.blocks = IntStream.range(0, BLOCKS)
                .mapToObj(unused -> new Block(
                        Dense.in(parameters, width, 2 * width, 1), Dense.in(parameters, 2 * width, width, 0.3)))
                .toList();
        this.head = new QuantileHead(parameters, basis, width);
    }

    @Override
    public NetworkSpec basis() {
        return basis;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public SampleBatch batch(int size) {
        return SampleBatch.withNeighbours(size, design);
    }

    @Override
    public Function<ForwardPass, NDArray> over(SampleBatch batch) {
        return pass -> forward(pass, batch);
    }

    @Override
    public void save(StateWriter out) {
        out.writeInt(width);
    }

    @Override
    public Learned learned() {
        return new Learned(LearnedEdges.of(this), List.of(), List.of());
    }

    private NDArray forward(ForwardPass pass, SampleBatch batch) {
        NDArray rows = pass.indices(batch.rows);
        NDList inputs = new NDList(pass.of(batch.own));
        if (design.personal()) {
            inputs.add(EmbeddingLookup.lookUp(rows, pass.of(embeddings)));
        }
        if (design.neighbours() > 0) {
            inputs.add(attention(pass, batch, rows) // [sample, head, neighbour]
                    .matMul(pass.of(batch.neighbours)) // [sample, head, feature]
                    .reshape(batch.size, -1));
        }
        NDArray hidden = entry.apply(pass, NDArrays.concat(inputs, 1)); // [sample, width]
        for (Block block : blocks) {
            hidden = hidden.add(block.narrow.apply(pass, Activation.relu(block.widen.apply(pass, hidden))));
        }
        return head.apply(pass, hidden, batch);
    }

    /** {@code [sample, head, neighbour]}: the learned graph. Each head's weights add up to 1. */
    NDArray attention(ForwardPass pass, SampleBatch batch, NDArray rows) {
        NDArray scores = hints.apply(pass, pass.of(batch.links)); // [sample, neighbour, head]
        if (design.personal()) {
            scores = scores.add(
                    EmbeddingLookup.lookUp(rows, pass.of(choices)).reshape(batch.size, design.neighbours(), HEADS));
        }
        return Scalars.times(scores, CHOICE_PACE)
                .add(pass.of(batch.absent))
                .softmax(1)
                .transpose(0, 2, 1);
    }
}

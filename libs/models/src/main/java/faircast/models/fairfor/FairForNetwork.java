package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import faircast.core.model.Learned;
import faircast.core.state.StateWriter;
import faircast.models.batches.SampleBatch;
import faircast.models.features.Feature.Kind;
import faircast.models.features.FeatureLayout;
import faircast.models.features.FeatureLayout.Span;
import faircast.models.features.Features;
import faircast.models.features.Sample;
import faircast.models.features.StaticFeatures;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.QuantileHead;
import faircast.models.torch.Dense;
import faircast.models.torch.EmbeddingLookup;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Mlp;
import faircast.models.torch.Parameters;
import faircast.models.torch.Scalars;
import java.util.IdentityHashMap;
import java.util.function.Function;

/** All of FairFor but its discriminator. A batch holds whole frames of one shard, in order of series, then frame. */
final class FairForNetwork implements Network {
    /** Standardised scores are multiplied by this, so that their softmax can be nearly one-hot. */
    private static final float INVERSE_TEMPERATURE = 4;

    private final NetworkSpec spec;
    private final NetworkSizes sizes;
    private final Span lagColumns;
    private final Parameters parameters = new Parameters();
    private final NodeEmbeddings embeddings;
    private final GraphGru gru;
    private final Dense projection;
    private final Mlp clustering;
    private final GroupFilters filters;
    private final QuantileHead head;
    private Learned learned = Learned.NOTHING;

    /** The paper's H and its group-free form, each {@code [sample, hidden]}. */
    record Representations(NDArray raw, NDArray filtered, MaskedMean mask) {}

    FairForNetwork(NetworkSpec spec, NetworkSizes sizes) {
        this.spec = spec;
        this.sizes = sizes;
        FeatureLayout<Sample> layout = Features.of(spec.featureSpec());
        this.lagColumns = layout.only(Kind.OWN_LAGS);
        int context =
                layout.width() - lagColumns.width() + (spec.featureSpec().hasEmbeddings() ? sizes.embedding() : 0);
        this.embeddings = NodeEmbeddings.declare(parameters, spec.embeddingRows(), sizes.embedding());
        this.gru = GraphGru.declare(parameters, context, sizes.hidden());
        this.projection = Dense.declare(parameters, sizes.hidden(), sizes.hidden(), 1);
        this.clustering = Mlp.declare(parameters, sizes.hidden(), sizes.hidden(), sizes.groups());
        this.filters = GroupFilters.declare(parameters, sizes.groups(), sizes.hidden());
        this.head = new QuantileHead(parameters, spec, sizes.hidden());
    }

    @Override
    public NetworkSpec spec() {
        return spec;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    NodeEmbeddings embeddings() {
        return embeddings;
    }

    @Override
    public boolean needsWholeShard() {
        return true;
    }

    @Override
    public Function<ForwardPass, NDArray> forwardOn(SampleBatch batch) {
        IdentityHashMap<StaticFeatures, Adjacency> graphs = new IdentityHashMap<>();
        return pass -> {
            Adjacency graph =
                    graphs.computeIfAbsent(batch.sample(0).view().staticFeatures(), shard -> graph(shard, batch.size));
            return predict(pass, represent(pass, batch, graph), batch);
        };
    }

    Adjacency graph(StaticFeatures shard, int size) {
        return new Adjacency(embeddings, shard, size, Math.min(sizes.neighbours(), size - 1));
    }

    Representations represent(ForwardPass pass, SampleBatch batch, Adjacency graph) {
        // The level is the one column before the lags, and all that follows them is context.
        NDList own = pass.of(batch.features).split(new long[] {lagColumns.from(), lagColumns.to()}, 1);
        NDArray level = own.get(0);
        NDList context = new NDList(level, own.get(2));
        if (spec.featureSpec().hasEmbeddings()) {
            context.add(EmbeddingLookup.rows(pass.indices(batch.embeddingRows), pass.of(embeddings.table())));
        }
        NDArray changes = level.zerosLike().concat(own.get(1), 1);
        NDArray raw = gru.run(pass, level, changes, NDArrays.concat(context, 1), graph.mixer(pass));
        MaskedMean mask = MaskedMean.of(pass.of(batch.present).reshape(graph.size(), -1, 1));
        return new Representations(raw, filters.apply(pass, raw, mask), mask);
    }

    /** The predictor on both representations (equation 14). */
    NDArray predict(ForwardPass pass, Representations representations, SampleBatch batch) {
        return head.apply(pass, representations.raw.add(representations.filtered), batch);
    }

    /** A linear projection of H. The clustering loss is taken on it, so that it does not constrain H directly. */
    NDArray project(ForwardPass pass, Representations representations) {
        return projection.apply(pass, representations.raw);
    }

    /** The paper's C, {@code [sample, group]}. Standardising the scores keeps any group from becoming empty. */
    NDArray cluster(ForwardPass pass, Representations representations) {
        NDArray scores = representations.mask.standardised(clustering.apply(pass, representations.raw.stopGradient()));
        return Scalars.times(scores, INVERSE_TEMPERATURE).softmax(1);
    }

    void setLearned(Learned value) {
        learned = value;
    }

    @Override
    public Learned learned() {
        return learned;
    }

    @Override
    public void save(StateWriter out) {
        sizes.save(out);
        learned.save(out);
    }
}

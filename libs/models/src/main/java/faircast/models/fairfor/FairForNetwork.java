package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import faircast.core.model.Learned;
import faircast.core.state.StateWriter;
import faircast.models.neural.Head;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.samples.Features;
import faircast.models.samples.SampleBatch;
import faircast.models.samples.StaticFeatures;
import faircast.models.torch.Dense;
import faircast.models.torch.Parameters;
import faircast.models.torch.Pass;
import faircast.models.torch.Perceptron;
import faircast.models.torch.Scalars;
import faircast.models.torch.Tables;
import java.util.IdentityHashMap;
import java.util.function.Function;

/** All of FairFor but its discriminator. A batch holds whole frames of one shard, in order of series, then frame. */
final class FairForNetwork implements Network {
    /** Standardised scores are multiplied by this, so that their softmax can come close to a choice of one group. */
    private static final float DECISIVENESS = 4;

    private final NetworkSpec basis;
    private final Sizes sizes;
    private final Parameters parameters = new Parameters();
    private final Embeddings embeddings;
    private final GraphUnit unit;
    private final Dense projection;
    private final Perceptron clustering;
    private final Filters filters;
    private final Head head;
    private Learned learned = Learned.NOTHING;

    /** The paper's H and its group-free form, each {@code [sample, hidden]}. */
    record Representations(NDArray raw, NDArray filtered, MaskedMean crowd) {}

    FairForNetwork(NetworkSpec basis, Sizes sizes) {
        this.basis = basis;
        this.sizes = sizes;
        int context = Features.count(basis.design())
                - (basis.design().lags() - 1)
                + (basis.design().personal() ? sizes.embedding() : 0);
        this.embeddings = Embeddings.in(parameters, basis.rows(), sizes.embedding());
        this.unit = GraphUnit.in(parameters, context, sizes.hidden());
        this.projection = Dense.in(parameters, sizes.hidden(), sizes.hidden(), 1);
        this.clustering = Perceptron.in(parameters, sizes.hidden(), sizes.hidden(), sizes.groups());
        this.filters = Filters.in(parameters, sizes.groups(), sizes.hidden());
        this.head = new Head(parameters, basis, sizes.hidden());
    }

    @Override
    public NetworkSpec basis() {
        return basis;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    Embeddings embeddings() {
        return embeddings;
    }

    @Override
    public boolean takesWholeShards() {
        return true;
    }

    @Override
    public Function<Pass, NDArray> over(SampleBatch batch) {
        IdentityHashMap<StaticFeatures, Adjacency> graphs = new IdentityHashMap<>();
        return pass -> {
            Adjacency graph = graphs.computeIfAbsent(batch.view(0).seating(), shard -> graph(shard, batch.size));
            return predict(pass, represent(pass, batch, graph), batch);
        };
    }

    Adjacency graph(StaticFeatures shard, int size) {
        return new Adjacency(embeddings, shard, size, Math.min(sizes.neighbours(), size - 1));
    }

    Representations represent(Pass pass, SampleBatch batch, Adjacency graph) {
        NDList own = pass.of(batch.own).split(new long[] {1, basis.design().lags()}, 1); // level, changes, the rest
        NDArray level = own.get(0);
        NDList context = new NDList(level, own.get(2));
        if (basis.design().personal()) {
            context.add(Tables.lookUp(pass.indices(batch.rows), pass.of(embeddings.table())));
        }
        NDArray changes = level.zerosLike().concat(own.get(1), 1);
        NDArray raw = unit.run(pass, level, changes, NDArrays.concat(context, 1), graph.mixer(pass));
        MaskedMean crowd = MaskedMean.of(pass.of(batch.present).reshape(graph.size(), -1, 1));
        return new Representations(raw, filters.apply(pass, raw, crowd), crowd);
    }

    /** The predictor on both representations (equation 14). */
    NDArray predict(Pass pass, Representations both, SampleBatch batch) {
        return head.apply(pass, both.raw.add(both.filtered), batch);
    }

    /** What the clustering loss is taken on, so that it does not bear on H directly. */
    NDArray project(Pass pass, Representations both) {
        return projection.apply(pass, both.raw);
    }

    /** The paper's C, {@code [sample, group]}. Standardised scores keep any group from dying out. */
    NDArray cluster(Pass pass, Representations both) {
        NDArray scores = both.crowd.standardised(clustering.apply(pass, both.raw.stopGradient()));
        return Scalars.times(scores, DECISIVENESS).softmax(1);
    }

    void remember(Learned found) {
        learned = found;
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

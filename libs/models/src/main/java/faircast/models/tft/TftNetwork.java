package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import faircast.core.model.Learned;
import faircast.core.model.Learned.Importance;
import faircast.core.state.StateWriter;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.QuantileHead;
import faircast.models.samples.SampleBatch;
import faircast.models.tft.VariableSelection.Selected;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Scalars;
import faircast.models.torch.Tensor;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Temporal Fusion Transformer's layers. Arrays are {@code [sample, position, hidden]} unless noted. */
final class TftNetwork implements Network {
    private final NetworkSpec basis;
    private final TftSettings sizes;
    private final Variables variables;
    private final Parameters parameters = new Parameters();
    private final VariableSelection fixedSelection;
    private final VariableSelection pastSelection;
    private final VariableSelection futureSelection;
    private final StaticEncoders encoders;
    private final Lstm encoder;
    private final Lstm decoder;
    private final GatedSkip afterLstm;
    private final GatedResidualNetwork enrichment;
    private final InterpretableAttention attention;
    private final GatedSkip afterAttention;
    private final GatedResidualNetwork feedForward;
    private final GatedSkip last;
    private final Dense exit;
    private final Tensor start;
    private Learned learned = Learned.NOTHING;

    /** Four contexts from the static variables. */
    private record StaticEncoders(
            GatedResidualNetwork forSelection,
            GatedResidualNetwork forEnrichment,
            GatedResidualNetwork hidden,
            GatedResidualNetwork cell) {}

    private record Feeds(VariableTensors fixed, VariableTensors past, VariableTensors future) {}

    private record Selections(Selected fixed, Selected past, Selected future) {}

    TftNetwork(NetworkSpec basis, TftSettings sizes) {
        int hidden = sizes.hidden();
        this.basis = basis;
        this.sizes = sizes;
        this.variables = new Variables(basis.design(), sizes);
        this.fixedSelection = VariableSelection.in(parameters, variables.fixed(), hidden);
        this.pastSelection = VariableSelection.in(parameters, variables.past(), hidden);
        this.futureSelection = VariableSelection.in(parameters, variables.future(), hidden);
        this.encoders = new StaticEncoders(residual(), residual(), residual(), residual());
        this.encoder = Lstm.in(parameters, hidden);
        this.decoder = Lstm.in(parameters, hidden);
        this.afterLstm = GatedSkip.in(parameters, hidden, hidden);
        this.enrichment = residual();
        this.attention =
                new InterpretableAttention(parameters, sizes, variables.pastPositions(), variables.futurePositions());
        this.afterAttention = GatedSkip.in(parameters, hidden, hidden);
        this.feedForward = residual();
        this.last = GatedSkip.in(parameters, hidden, hidden);
        this.exit = Dense.in(parameters, hidden, sizes.stride() * basis.levels().count(), 0.01);
        this.start = QuantileHead.randomWalk(basis);
    }

    private GatedResidualNetwork residual() {
        return GatedResidualNetwork.in(parameters, sizes.hidden());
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
    public Function<ForwardPass, NDArray> over(SampleBatch batch) {
        Feeds feeds = feeds(batch);
        return pass -> quantiles(pass, fuse(pass, select(pass, feeds)));
    }

    private Feeds feeds(SampleBatch batch) {
        return new Feeds(
                VariableTensors.of(batch, variables.fixed(), 1),
                VariableTensors.of(batch, variables.past(), variables.pastPositions()),
                VariableTensors.of(batch, variables.future(), variables.futurePositions()));
    }

    private Selections select(ForwardPass pass, Feeds feeds) {
        List<NDArray> statics = feeds.fixed.read(pass);
        Selected fixed = fixedSelection.apply(pass, statics, Scalars.beside(statics.get(0), 0));
        NDArray context = encoders.forSelection.apply(pass, fixed.mixed());
        return new Selections(
                fixed,
                pastSelection.apply(pass, feeds.past.read(pass), context),
                futureSelection.apply(pass, feeds.future.read(pass), context));
    }

    /** The decoder's positions, after the LSTMs and the attention. */
    private NDArray fuse(ForwardPass pass, Selections inputs) {
        NDArray fixed = inputs.fixed.mixed();
        NDList state = new NDList(
                encoders.hidden.apply(pass, fixed).swapAxes(0, 1),
                encoders.cell.apply(pass, fixed).swapAxes(0, 1));
        NDList encoded = encoder.run(pass, inputs.past.mixed(), state);
        NDList decoded = decoder.run(pass, inputs.future.mixed(), encoded.subNDList(1));
        NDArray local = afterLstm.apply(
                pass,
                encoded.head().concat(decoded.head(), 1),
                inputs.past.mixed().concat(inputs.future.mixed(), 1));
        NDArray enriched = enrichment.apply(pass, local, encoders.forEnrichment.apply(pass, fixed));
        NDArray asking = future(enriched);
        NDArray attended = afterAttention.apply(pass, attention.apply(pass, asking, enriched), asking);
        return last.apply(pass, feedForward.apply(pass, attended), future(local));
    }

    private NDArray future(NDArray all) {
        return all.split(new long[] {variables.pastPositions()}, 1).get(1);
    }

    private NDArray quantiles(ForwardPass pass, NDArray fused) {
        return exit.apply(pass, fused)
                .reshape(fused.size(0), -1, basis.levels().count())
                .get(":, :{}", basis.design().horizon())
                .add(pass.of(start));
    }

    /** Each variable's mean selection weight over a batch. */
    List<Importance> importances(SampleBatch batch) {
        try (ForwardPass pass = ForwardPass.forForecasting()) {
            Selections all = select(pass, feeds(batch));
            return Stream.of(
                            importances("static", variables.fixed(), all.fixed),
                            importances("past", variables.past(), all.past),
                            importances("future", variables.future(), all.future))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    private static List<Importance> importances(String kind, List<Variable> inputs, Selected selected) {
        float[] means = selected.weights()
                .reshape(-1, inputs.size())
                .mean(new int[] {0})
                .toFloatArray();
        return IntStream.range(0, means.length)
                .mapToObj(i -> new Importance(kind, inputs.get(i).name(), means[i]))
                .toList();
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

package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import faircast.core.model.Learned;
import faircast.core.model.Learned.Importance;
import faircast.models.batches.SampleBatch;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.QuantileHead;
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
    private final NetworkSpec spec;
    private final TftSettings settings;
    private final Variables variables;
    private final Parameters parameters = new Parameters();
    private final VariableSelection staticSelection;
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
    private final GatedSkip afterFeedForward;
    private final Dense output;
    private final Tensor baseline;

    /** Four contexts from the static variables. */
    private record StaticEncoders(
            GatedResidualNetwork forSelection,
            GatedResidualNetwork forEnrichment,
            GatedResidualNetwork hidden,
            GatedResidualNetwork cell) {}

    private record Inputs(VariableTensors statics, VariableTensors past, VariableTensors future) {}

    private record Selections(Selected statics, Selected past, Selected future) {}

    TftNetwork(NetworkSpec spec, TftSettings settings) {
        int hidden = settings.hidden();
        this.spec = spec;
        this.settings = settings;
        this.variables = new Variables(spec.featureSpec(), settings);
        this.staticSelection = VariableSelection.declare(parameters, variables.statics(), hidden);
        this.pastSelection = VariableSelection.declare(parameters, variables.past(), hidden);
        this.futureSelection = VariableSelection.declare(parameters, variables.future(), hidden);
        this.encoders = new StaticEncoders(gatedResidual(), gatedResidual(), gatedResidual(), gatedResidual());
        this.encoder = Lstm.declare(parameters, hidden);
        this.decoder = Lstm.declare(parameters, hidden);
        this.afterLstm = GatedSkip.declare(parameters, hidden, hidden);
        this.enrichment = gatedResidual();
        this.attention = new InterpretableAttention(
                parameters, settings, variables.pastPositions(), variables.futurePositions());
        this.afterAttention = GatedSkip.declare(parameters, hidden, hidden);
        this.feedForward = gatedResidual();
        this.afterFeedForward = GatedSkip.declare(parameters, hidden, hidden);
        this.output = Dense.declare(
                parameters, hidden, settings.stride() * spec.levels().count(), 0.01);
        this.baseline = QuantileHead.randomWalk(spec);
    }

    private GatedResidualNetwork gatedResidual() {
        return GatedResidualNetwork.declare(parameters, settings.hidden());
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
    public Function<ForwardPass, NDArray> forwardOn(SampleBatch batch) {
        Inputs inputs = inputs(batch);
        return pass -> quantiles(pass, fuse(pass, select(pass, inputs)));
    }

    private Inputs inputs(SampleBatch batch) {
        return new Inputs(
                VariableTensors.of(batch, variables.statics(), 1),
                VariableTensors.of(batch, variables.past(), variables.pastPositions()),
                VariableTensors.of(batch, variables.future(), variables.futurePositions()));
    }

    private Selections select(ForwardPass pass, Inputs inputs) {
        List<NDArray> values = inputs.statics.read(pass);
        Selected statics = staticSelection.apply(pass, values, Scalars.constantLike(values.get(0), 0));
        NDArray context = encoders.forSelection.apply(pass, statics.mixed());
        return new Selections(
                statics,
                pastSelection.apply(pass, inputs.past.read(pass), context),
                futureSelection.apply(pass, inputs.future.read(pass), context));
    }

    /** The decoder's positions, after the LSTMs and the attention. */
    private NDArray fuse(ForwardPass pass, Selections inputs) {
        NDArray statics = inputs.statics.mixed();
        NDList state = new NDList(
                encoders.hidden.apply(pass, statics).swapAxes(0, 1),
                encoders.cell.apply(pass, statics).swapAxes(0, 1));
        NDList encoded = encoder.run(pass, inputs.past.mixed(), state);
        NDList decoded = decoder.run(pass, inputs.future.mixed(), encoded.subNDList(1));
        NDArray local = afterLstm.apply(
                pass,
                encoded.head().concat(decoded.head(), 1),
                inputs.past.mixed().concat(inputs.future.mixed(), 1));
        NDArray enriched = enrichment.apply(pass, local, encoders.forEnrichment.apply(pass, statics));
        NDArray queries = future(enriched);
        NDArray attended = afterAttention.apply(pass, attention.apply(pass, queries, enriched), queries);
        return afterFeedForward.apply(pass, feedForward.apply(pass, attended), future(local));
    }

    private NDArray future(NDArray all) {
        return all.split(new long[] {variables.pastPositions()}, 1).get(1);
    }

    private NDArray quantiles(ForwardPass pass, NDArray fused) {
        return output.apply(pass, fused)
                .reshape(fused.size(0), -1, spec.levels().count())
                .get(":, :{}", spec.featureSpec().horizon())
                .add(pass.of(baseline));
    }

    /** Each variable's mean selection weight over a batch. */
    List<Importance> importances(SampleBatch batch) {
        try (ForwardPass pass = ForwardPass.forInference()) {
            Selections all = select(pass, inputs(batch));
            return Stream.of(
                            importances("static", variables.statics(), all.statics),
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

    /** The {@link TftEnsemble} keeps what its networks have learned. */
    @Override
    public Learned learned() {
        return Learned.NOTHING;
    }
}

package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import faircast.core.model.Learned;
import faircast.core.model.Learned.Importance;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.state.UnreadableStateException;
import faircast.models.batches.SampleBatch;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Scalars;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Networks of one shape, each fitted from its own random start. The forecast is the mean of their quantiles.
 *
 * <p>Series that rise and fall together give few examples of where the whole panel goes next, however many series there
 * are. Networks that fit those examples equally well go on from them differently, and their mean depends less on chance.
 */
final class TftEnsemble implements Network {
    /** Files of earlier formats hold one network, and no count. */
    static final int FORMAT = 3;

    /** Keeps a damaged count from filling the memory. */
    private static final int MAX_NETWORKS = 64;

    private final NetworkSpec spec;
    private final TftSettings settings;
    private final List<TftNetwork> networks;
    private final Parameters parameters;
    private Learned learned = Learned.NOTHING;

    TftEnsemble(NetworkSpec spec, TftSettings settings, int count) {
        this.spec = spec;
        this.settings = settings;
        this.networks = Stream.generate(() -> new TftNetwork(spec, settings))
                .limit(count)
                .toList();
        this.parameters =
                Parameters.joined(networks.stream().map(TftNetwork::parameters).toList());
    }

    List<TftNetwork> networks() {
        return networks;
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
        List<Function<ForwardPass, NDArray>> forwards =
                networks.stream().map(network -> network.forwardOn(batch)).toList();
        return pass -> Scalars.times(
                forwards.stream()
                        .map(forward -> forward.apply(pass))
                        .reduce(NDArray::add)
                        .orElseThrow(),
                1.0 / forwards.size());
    }

    /** Records each variable's selection weight, as its mean over a batch and over the networks. */
    void measureImportances(SampleBatch batch) {
        List<List<Importance>> byNetwork =
                networks.stream().map(network -> network.importances(batch)).toList();
        List<Importance> means = IntStream.range(0, byNetwork.get(0).size())
                .mapToObj(variable ->
                        mean(byNetwork.stream().map(all -> all.get(variable)).toList()))
                .toList();
        learned = new Learned(List.of(), List.of(), means);
    }

    private static Importance mean(List<Importance> ofOneVariable) {
        Importance first = ofOneVariable.get(0);
        return new Importance(
                first.kind(),
                first.input(),
                ofOneVariable.stream().mapToDouble(Importance::weight).average().orElseThrow());
    }

    @Override
    public Learned learned() {
        return learned;
    }

    @Override
    public void save(StateWriter out) {
        settings.save(out);
        out.writeInt(networks.size());
        learned.save(out);
    }

    static TftEnsemble restore(NetworkSpec spec, StateReader in) {
        TftSettings settings = TftSettings.restore(in);
        int count = in.version() < FORMAT ? 1 : in.readInt();
        if (count < 1 || count > MAX_NETWORKS) {
            throw new UnreadableStateException("the tft model is damaged: it claims to hold " + count + " networks");
        }
        TftEnsemble ensemble = new TftEnsemble(spec, settings, count);
        ensemble.learned = Learned.restore(in);
        return ensemble;
    }
}

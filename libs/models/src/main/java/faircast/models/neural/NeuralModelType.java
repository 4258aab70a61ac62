package faircast.models.neural;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Learned;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.torch.Torch;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/** A trained model that is a {@link Network}. Implementers fit and rebuild the network; saving and serving are here. */
public interface NeuralModelType extends ModelType.Trained {
    int FORMAT = 2;

    Network fitNetwork(List<History> shards, SplittableRandom random, Progress progress);

    /** A network with no weights yet, from what {@link Network#save} wrote. */
    Network restore(NetworkSpec spec, StateReader in);

    /** The format that its files are written in, and the newest that it reads. */
    default int format() {
        return FORMAT;
    }

    @Override
    default Set<Input> inputs() {
        return EnumSet.of(Input.EVENTS, Input.KNOWN_AHEAD);
    }

    @Override
    default Optional<String> obstacle(List<History> shards) {
        int steps = shards.stream().mapToInt(History::length).max().orElse(0);
        int needed = shards.isEmpty() ? 1 : shards.get(0).panel().horizon() + 2;
        if (steps < needed) {
            return Optional.of("it needs " + needed + " steps of history, and there are " + steps);
        }
        return Torch.obstacle();
    }

    @Override
    default byte[] fit(List<History> shards, long seed, Progress progress) {
        return toBytes(fitNetwork(shards, new SplittableRandom(seed), progress));
    }

    @Override
    default Model load(Panel panel, byte[] weights) {
        // The first use of libtorch takes seconds, which must pass here and not in a step.
        Torch.obstacle().ifPresent(reason -> {
            throw new IllegalStateException(reason);
        });
        return new NetworkPredictor(fromBytes(weights));
    }

    @Override
    default Learned learned(byte[] weights) {
        return fromBytes(weights).learned();
    }

    default byte[] toBytes(Network network) {
        StateWriter out = new StateWriter(format());
        network.spec().save(out);
        network.save(out);
        network.parameters().save(out);
        return out.toBytes();
    }

    default Network fromBytes(byte[] weights) {
        StateReader in = new StateReader("the " + name() + " model", weights, format());
        Network network = restore(NetworkSpec.restore(in), in);
        network.parameters().restore(in);
        return network;
    }
}

package faircast.core.model;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Optional;

/** A kind of model that a panel can name, or list in {@code auto.members}. Threads share it, so it keeps no state. */
public sealed interface ModelType {
    /** What settings and forecasts call it: lower-case letters, digits and dashes. */
    String name();

    /** The settings that it reads, each under its own name. */
    default List<String> keys() {
        return List.of();
    }

    /** Throws {@link faircast.core.InputException} if the panel's settings do not suit this model. */
    default void check(Panel panel) {}

    /** A model that learns as the steps close, and needs no trainer. */
    non-sealed interface Simple extends ModelType {
        Model create(Panel panel);
    }

    /** A model whose weights the trainer fits. It forecasts only once a fit has passed the promotion gate. */
    non-sealed interface Trained extends ModelType {
        /** Why these shards cannot be fitted on, in a phrase for the user; absent if they can. */
        Optional<String> obstacle(List<History> shards);

        /** Fits on all of these shards and returns the weights. The same shards and seed give the same bytes. */
        byte[] fit(List<History> shards, long seed, Progress progress);

        /** Fits again on shards that have grown since these weights were fitted, from the weights if it can. */
        default byte[] refit(byte[] weights, List<History> shards, long seed, Progress progress) {
            return fit(shards, seed, progress);
        }

        /** This may take seconds, so it is never called on a stream thread. */
        Model load(Panel panel, byte[] weights);

        default Learned learned(byte[] weights) {
            return Learned.NOTHING;
        }
    }

    /**
     * A model that learns as the steps close, and whose parameters the trainer refits away from the stream thread.
     *
     * <p>The model from {@link #create} serves until a fit has beaten it at the gate. Each model from {@link #load}
     * then learns the kept history and takes its place, with the weight that it had in the ensemble.
     */
    interface Refitted extends Simple, Trained {}
}

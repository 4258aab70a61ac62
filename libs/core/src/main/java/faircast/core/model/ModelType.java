package faircast.core.model;

import faircast.core.Progress;
import faircast.core.calendar.DatedEvents;
import faircast.core.history.History;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A kind of model that a panel can name, or list in {@code auto.members}. Threads share it, so it keeps no state. */
public sealed interface ModelType {
    /** What settings and forecasts call it: lower-case letters, digits and dashes. */
    String name();

    /** The settings that it reads, each under its own name. */
    default List<String> keys() {
        return List.of();
    }

    /**
     * Whether a model that is added to the registry under the same name takes this one's place. Every model that was not
     * in the first release says so, since a program may already have given its name to one of its own.
     */
    default boolean isReplaceable() {
        return false;
    }

    /** What it can use beside a series' own past, of the inputs that a user has to ask for. */
    default Set<Input> inputs() {
        return Set.of();
    }

    /** Throws {@link faircast.core.InputException} if the panel's settings do not suit this model. */
    default void check(Panel panel) {}

    /** An input that only some models use. A user who gives one that no model of the panel uses is told so. */
    enum Input {
        /** Holidays and dated events: see {@link DatedEvents}. */
        EVENTS,

        /** Covariates for the steps being forecast: see {@link History#covariate}. */
        KNOWN_AHEAD,

        /** Other series to train on: see {@link History#related}. A model that uses them is fitted from the first steps. */
        RELATED;

        boolean isGivenTo(Panel panel) {
            return switch (this) {
                case EVENTS -> !DatedEvents.of(panel).names().isEmpty();
                case KNOWN_AHEAD -> !panel.knownAhead().isEmpty();
                case RELATED -> panel.borrowsHistory();
            };
        }

        String words() {
            return switch (this) {
                case EVENTS -> "holidays or events";
                case KNOWN_AHEAD -> "covariates that are known ahead";
                case RELATED -> "related series";
            };
        }
    }

    /** A model that learns as the steps close, and needs no trainer. */
    non-sealed interface Simple extends ModelType {
        Model create(Panel panel);

        /** Its weight when it joins an ensemble, where a member usually has one share. It matters while steps are few. */
        default double startShares() {
            return 1;
        }
    }

    /** A model whose weights the trainer fits. It forecasts only once a fit has passed the promotion gate. */
    non-sealed interface Trained extends ModelType {
        /** See {@link #valuesForHalfTrust}. It suits a small network. */
        long USUAL_VALUES_FOR_HALF_TRUST = 10_000;

        /** Why these shards cannot be fitted on, in a phrase for the user; absent if they can. */
        Optional<String> obstacle(List<History> shards);

        /** Fits on all of these shards and returns the weights. The same shards and seed give the same bytes. */
        byte[] fit(List<History> shards, long seed, Progress progress);

        /** Fits again on shards that have grown since these weights were fitted, from the weights if it can. */
        default byte[] refit(byte[] weights, List<History> shards, long seed, Progress progress) {
            return fit(shards, seed, progress);
        }

        /**
         * How many values it must have learned from to be trusted half as much as it can be, when it first joins an
         * ensemble. From there on, its weight follows its errors.
         */
        default long valuesForHalfTrust() {
            return USUAL_VALUES_FOR_HALF_TRUST;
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

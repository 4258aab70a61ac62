package faircast.core.ensemble;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules;
import faircast.core.snapshot.Snapshot;
import faircast.core.state.NewerFormatException;
import faircast.core.state.StateReader;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One model at work in a shard. Its failures are reported, and cost only its own forecasts.
 *
 * <p>A member is <em>current</em> while it has learned every step. One that is new, has sat out some steps or is
 * missing from a snapshot is not, and learns the kept history before it is next used.
 */
final class Member {
    static final String SECTIONS = "member/";

    private final String name;
    private final Model model;
    private final @Nullable ModelCard card;
    private final Consumer<String> failures;
    private boolean isCurrent;

    private Member(String name, Model model, @Nullable ModelCard card, Consumer<String> failures) {
        this.name = name;
        this.model = model;
        this.card = card;
        this.failures = failures;
    }

    static Member simple(ModelType.Simple type, Panel panel, Consumer<String> failures) {
        return new Member(type.name(), type.create(panel), null, failures);
    }

    static Member trained(TrainedModel trained, Consumer<String> failures) {
        return new Member(trained.card().model(), trained.model(), trained.card(), failures);
    }

    String name() {
        return name;
    }

    boolean isTrained() {
        return card != null;
    }

    /** 0 unless it is trained. */
    int version() {
        return card == null ? 0 : card.version();
    }

    boolean is(TrainedModel trained) {
        return trained.card().equals(card) && trained.model().equals(model);
    }

    boolean canServe(Panel panel, Models models) {
        return card == null || models.canServe(card, panel);
    }

    /** A model that was fitted on later steps would look ahead. */
    boolean canForecastFrom(long origin) {
        return card == null || card.lastStep() <= origin;
    }

    void catchUp(History history) {
        if (!isCurrent && history.length() > 0) {
            relearn(history, IntStream.range(0, history.seriesCount()).toArray());
        }
        isCurrent = true;
    }

    void fallBehind() {
        isCurrent = false;
    }

    void learn(History history) {
        attempt(() -> model.learn(history));
    }

    void relearn(History history, int[] series) {
        attempt(() -> model.relearn(history, series));
    }

    void forget(int series) {
        attempt(() -> model.forget(series));
    }

    /** Quantiles that are in order and within the panel's bounds; none at all if the model throws. */
    Quantiles forecast(History history) {
        Quantiles quantiles = Quantiles.after(history);
        if (!attempt(() -> model.forecast(history, quantiles))) {
            return Quantiles.after(history);
        }
        ValueRules rules = history.panel().values();
        quantiles.tidy(rules.min(), rules.max());
        return quantiles;
    }

    void save(Snapshot snapshot) {
        if (isCurrent) {
            attempt(() -> snapshot.put(section(), model.stateVersion(), model::save));
        }
    }

    /** Returns false if the model could not read its section, and so may hold a part of it. */
    boolean restore(Snapshot snapshot) {
        try {
            isCurrent |= snapshot.takeIfPresent(section(), model.stateVersion(), model::restore);
            return true;
        } catch (NewerFormatException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            failures.accept("the " + name + " model could not read its state, and has learned it again: " + e);
            return false;
        }
    }

    void restoreUnsectioned(StateReader in) {
        model.restore(in);
        isCurrent = true;
    }

    void close() {
        attempt(model::close);
    }

    /** What one fit has learned is of no use to another, so a trained model's section names its version. */
    private String section() {
        return SECTIONS + name + (card == null ? "" : "/" + card.version());
    }

    private boolean attempt(Runnable work) {
        try {
            work.run();
            return true;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            failures.accept("the " + name + " model failed: " + e);
            return false;
        }
    }
}

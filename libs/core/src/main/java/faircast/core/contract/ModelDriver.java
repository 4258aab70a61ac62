package faircast.core.contract;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One model driven through some data as the engine and the gate drive it, but with its exceptions let through. */
final class ModelDriver implements AutoCloseable {
    private final History whole;
    private final Supplier<Model> maker;
    private Model model;
    private int length;

    /** A model that joins after some steps, and learns those from the history. */
    ModelDriver(History whole, int length, Supplier<Model> maker) {
        this.whole = whole;
        this.length = length;
        this.maker = maker;
        this.model = maker.get();
        if (length > 0) {
            model.relearn(
                    whole.firstSteps(length),
                    IntStream.range(0, whole.seriesCount()).toArray());
        }
    }

    ModelDriver learnUpTo(int end) {
        while (length < end) {
            model.learn(whole.firstSteps(++length));
        }
        return this;
    }

    /** Learns and forecasts step by step. */
    List<Quantiles> forecastUpTo(int end) {
        List<Quantiles> forecasts = new ArrayList<>();
        while (length < end) {
            forecasts.add(learnUpTo(length + 1).forecast());
        }
        return forecasts;
    }

    /** As the engine does, it drops the forecast of a series that has a quantile that is not finite. */
    Quantiles forecast() {
        History history = whole.firstSteps(length);
        Quantiles quantiles = Quantiles.after(history);
        model.forecast(history, quantiles);
        quantiles.tidy(history.panel().values().min(), history.panel().values().max());
        return quantiles;
    }

    /** Goes on with a new model that is restored from this one's saved state. */
    ModelDriver restarted() {
        StateWriter out = new StateWriter(model.stateVersion());
        model.save(out);
        model.close();
        model = maker.get();
        StateReader in = new StateReader("its saved state", out.toBytes(), model.stateVersion());
        model.restore(in);
        in.requireEnd();
        return this;
    }

    @Override
    public void close() {
        model.close();
    }
}

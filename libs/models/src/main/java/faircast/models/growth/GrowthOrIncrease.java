package faircast.models.growth;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/** The growth model, whose forecasts of running totals are replaced. It learns of every series, which may stop being one. */
record GrowthOrIncrease(Model growth, RunningTotals totals) implements Model {
    @Override
    public void forecast(History history, Quantiles out) {
        growth.forecast(history, out);
        totals.overwrite(history, out);
    }

    @Override
    public void learn(History history) {
        growth.learn(history);
    }

    @Override
    public void relearn(History history, int[] series) {
        growth.relearn(history, series);
    }

    @Override
    public void forget(int series) {
        growth.forget(series);
    }

    @Override
    public int stateVersion() {
        return growth.stateVersion();
    }

    @Override
    public void save(StateWriter out) {
        growth.save(out);
    }

    @Override
    public void restore(StateReader in) {
        growth.restore(in);
    }
}

package faircast.backtest;

import faircast.backtest.replay.Origins;
import faircast.backtest.report.ModelRun;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.model.MemberWeights;
import faircast.core.model.Models;
import faircast.core.training.Decision;
import faircast.fairness.alerts.Alert;
import faircast.fairness.report.CorrectedGroup;
import faircast.fairness.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A backtest that has been run: the engine stepped through some data as the stream would, training as it went, and the
 * audit of its forecasts. It is what {@code faircast backtest} does, with a registry of your own.
 */
public final class Backtest {
    private final Dataset data;
    private final ModelRun run;

    private Backtest(Dataset data, ModelRun run) {
        this.data = data;
        this.run = run;
    }

    /**
     * Runs the model of the data's panel. It takes as long as the training does.
     *
     * @param firstOrigin the first step whose forecasts are wanted; the steps before it are learned from
     * @param lastOrigin the last, which is included
     * @param forecasts given each of those forecasts as it is made
     * @throws InputException if the panel's models are not in the registry, or no step between the two has data
     */
    public static Backtest run(
            Dataset data, Models models, long firstOrigin, long lastOrigin, Consumer<Forecast> forecasts) {
        models.check(data.panel());
        Origins origins = Origins.of(data, Optional.of(firstOrigin), Optional.of(lastOrigin));
        return new Backtest(data, new BacktestRunner(data, models, Progress.SILENT).evaluate(origins, forecasts));
    }

    /** Accuracy and fairness over all of the forecasts. */
    public Report report() {
        return run.result().whole();
    }

    /** The reports that the auditor would have published, in order. */
    public List<Report> windows() {
        return run.result().windows();
    }

    /** Each firing and resolving of an alert, in order. */
    public List<Alert> alerts() {
        return run.result().alerts();
    }

    /** The gate's decisions, in order. */
    public List<Decision> decisions() {
        return run.decisions();
    }

    /** Each member's mean weight over all of the forecasts. */
    public MemberWeights weights() {
        return run.weights();
    }

    /** What the correction did to each group, over all of the forecasts. It is empty if the panel corrects none. */
    public List<CorrectedGroup> corrections() {
        return run.corrections();
    }

    /** Writes {@code report.html} and {@code summary.json} into a folder. */
    public void writeTo(Path folder) {
        try (Results results = new Results(folder, List.of())) {
            results.write(data, List.of(run));
        }
    }
}

package faircast.benchmarks.training;

import faircast.backtest.BacktestRunner;
import faircast.backtest.evaluation.EvaluationResult;
import faircast.backtest.replay.Origins;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.models.ShippedModels;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import faircast.tables.cells.Times;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One of the public data sets, and the origins to backtest it on. */
record BacktestCase(Dataset data, String from, String to) {
    static Dataset traffic(Path folder) {
        return load(folder.resolve("traffic"), "speeds.csv.gz", "panel.yaml", Map.of());
    }

    static Dataset weekly(Path folder) {
        return load(folder.resolve("county"), "weekly-cases.csv.gz", "weekly.yaml", Map.of());
    }

    static Dataset daily(Path folder) {
        Path county = folder.resolve("county");
        return load(
                county, "cumulative-cases.csv.gz", "daily.yaml", Map.of("mobility", county.resolve("mobility.csv.gz")));
    }

    private static Dataset load(Path folder, String file, String panel, Map<String, Path> covariates) {
        return new DataFiles(List.of(folder.resolve(file)), covariates, PanelFile.read(folder.resolve(panel)))
                .load(Progress.SILENT);
    }

    /** The panel under some {@code key=value} assignments, with spaces between them. */
    Panel panel(String assignments) {
        Settings settings =
                data.panel().settings().assignAll(assignments.strip().split(" +", -1));
        return Panel.of(settings);
    }

    Origins origins() {
        return Origins.of(data, step(from), step(to));
    }

    Run backtest(String assignments) {
        Stopwatch stopwatch = new Stopwatch();
        EvaluationResult result = new BacktestRunner(
                        data.withPanel(panel(assignments)), ShippedModels.MODELS, stopwatch)
                .evaluate(origins(), forecast -> {})
                .result();
        return new Run(result.whole(), result.series(), stopwatch.seconds());
    }

    private Optional<Long> step(String time) {
        Grid grid = data.panel().grid();
        return Optional.of(grid.stepOf(Times.millis(time, grid.zone())));
    }
}

package faircast.cli;

import faircast.backtest.BacktestRunner;
import faircast.backtest.Results;
import faircast.backtest.Scoreboard;
import faircast.backtest.replay.Origins;
import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportPage;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.models.ShippedModels;
import faircast.tables.FindingNotes;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.output.TableOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest",
        description = "Runs the engine through a file as the stream would, and scores and audits its forecasts.",
        footer = {
            "",
            "Example:",
            "  faircast backtest cases.csv --panel cases.yaml --from 2020-10-03 \\",
            "      --model auto,holt,last-value --out results"
        })
final class BacktestCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private FormatOption format;

    @Option(names = "--from", paramLabel = "T", description = "The first origin (default: the last fifth of the data).")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "T", description = "The last origin (default: the data's last step).")
    private @Nullable String to;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets report.html and summary.json.")
    private Path out = Path.of("");

    @Option(
            names = "--forecasts",
            paramLabel = "FILE",
            description = "Gets the forecasts. With several models, those after the first go to MODEL.FILE.")
    private @Nullable Path forecasts;

    @Option(
            names = "--debias",
            paramLabel = "METHOD",
            split = ",",
            description = "Runs each trained model under each of these values of training.debias, and compares them.")
    private List<String> debiasings = new ArrayList<>();

    @Override
    public void run() {
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Dataset dataset = data.load(progress);
            FindingNotes.of(dataset).forEach(progress::note);
            Grid grid = dataset.panel().grid();
            Origins origins = Origins.of(dataset, TimeOptions.first(from, grid), TimeOptions.last(to, grid));
            List<BacktestRunner> backtests = backtests(dataset, progress);
            progress.note("origins from " + grid.format(origins.first()) + " to " + grid.format(origins.last()));
            List<ModelRun> runs = new ArrayList<>();
            try (Results results = new Results(out, data.inputs())) {
                for (BacktestRunner backtest : backtests) {
                    runs.add(evaluate(
                            backtest, origins, runs.isEmpty() ? Optional.ofNullable(forecasts) : fileOf(backtest)));
                }
                results.write(dataset, runs);
            }
            progress.note("the report is " + out.resolve(ReportPage.FILE_NAME));
            spec.commandLine()
                    .getOut()
                    .println(Scoreboard.of(runs.stream().map(ModelRun::result).toList()));
        }
    }

    /** One for each name, so that a model with nothing to debias runs once. */
    private List<BacktestRunner> backtests(Dataset dataset, Progress progress) {
        Settings settings = dataset.panel().settings();
        List<String> models = data.models().isEmpty() ? List.of(dataset.panel().model()) : data.models();
        Map<String, BacktestRunner> byName = new LinkedHashMap<>();
        for (Settings variant : models.stream()
                .flatMap(model -> debiased(settings.with("model", model)))
                .toList()) {
            Panel panel = Panel.of(variant);
            KnownSettings.check(panel);
            BacktestRunner backtest = new BacktestRunner(dataset.withPanel(panel), ShippedModels.MODELS, progress);
            byName.putIfAbsent(backtest.name(), backtest);
        }
        if (!debiasings.isEmpty()
                && byName.values().stream()
                        .allMatch(backtest -> ShippedModels.MODELS
                                .trainedFor(backtest.data().panel())
                                .isEmpty())) {
            throw new InputException("--debias needs a trained model; try --model graph or --model tft");
        }
        return List.copyOf(byName.values());
    }

    private Stream<Settings> debiased(Settings settings) {
        return debiasings.isEmpty()
                ? Stream.of(settings)
                : debiasings.stream().map(method -> settings.with(Training.DEBIAS, method.strip()));
    }

    private Optional<Path> fileOf(BacktestRunner backtest) {
        return Optional.ofNullable(forecasts)
                .map(path -> path.resolveSibling(backtest.name() + "." + path.getFileName()));
    }

    private ModelRun evaluate(BacktestRunner backtest, Origins origins, Optional<Path> path) {
        if (path.isEmpty()) {
            return backtest.evaluate(origins, forecast -> {});
        }
        try (TableOutput file = TableOutput.file(path.get(), data.inputs())) {
            ForecastsWriter writer = format.writer(file, backtest.data().panel());
            ModelRun run = backtest.evaluate(origins, writer::write);
            file.commit();
            return run;
        }
    }
}

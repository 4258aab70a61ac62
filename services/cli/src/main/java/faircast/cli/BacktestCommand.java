package faircast.cli;

import faircast.backtest.BacktestRunner;
import faircast.backtest.PrintedHeadline;
import faircast.backtest.Results;
import faircast.backtest.Scoreboard;
import faircast.backtest.replay.Origins;
import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportContent;
import faircast.backtest.report.ReportPage;
import faircast.backtest.revisions.AsReported;
import faircast.backtest.revisions.NowcastScores;
import faircast.backtest.revisions.VersionSpan;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Nowcast;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.models.ShippedModels;
import faircast.tables.FindingNotes;
import faircast.tables.cells.CellText;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.output.TableOutput;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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

    @Option(
            names = "--as-reported",
            description = "Replays the data's versions as they came, and scores against the last. Each version's newest"
                    + " step is an origin.")
    private boolean asReported;

    @Mixin
    private NowcastsOption nowcasts;

    @Override
    public void run() {
        if (nowcasts.isGiven() && !asReported) {
            throw new InputException("--nowcasts needs --as-reported, since final values have nothing left to nowcast");
        }
        if (format.wantsMeans() && forecasts == null) {
            throw new InputException("--means needs --forecasts, with the file that is to get them");
        }
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Dataset dataset = data.load(progress);
            FindingNotes.of(dataset).forEach(progress::note);
            Grid grid = dataset.panel().grid();
            Origins origins = origins(dataset, progress);
            List<BacktestRunner> backtests =
                    backtests(asReported ? dataset : dataset.withVersions(List.of()), progress);
            progress.note("origins from " + grid.format(origins.first()) + " to " + grid.format(origins.last()));
            ReportContent content;
            try (Results results = new Results(out, data.inputs())) {
                content = asReported
                        ? runAsReported(dataset, backtests, origins, progress)
                        : new ReportContent(dataset, runAll(backtests, origins, nowcast -> {}));
                results.write(content);
            }
            progress.note("the report is " + out.resolve(ReportPage.FILE_NAME));
            PrintWriter terminal = spec.commandLine().getOut();
            terminal.println(
                    Scoreboard.of(content.runs().stream().map(ModelRun::result).toList())
                            + PrintedHeadline.of(content.runs().get(0).result()));
            content.asReported().ifPresent(beside -> terminal.println("\n" + Scoreboard.of(beside)));
        }
    }

    private Origins origins(Dataset dataset, Progress progress) {
        Grid grid = dataset.panel().grid();
        Optional<VersionSpan> versions = VersionSpan.of(dataset);
        if (asReported) {
            progress.note(
                    "replaying " + versions.orElseThrow(DataOptions::noVersions).describe());
            long idle = dataset.versions().stream()
                    .filter(version -> version.newSteps().isEmpty())
                    .count();
            if (idle > 0) {
                progress.note("there is no origin at " + CellText.counted(idle, "version")
                        + " with no new step that most series have reported");
            }
            return Origins.ofVersions(dataset, TimeOptions.first(from, grid), TimeOptions.last(to, grid));
        }
        versions.ifPresent(span -> progress.note("the data has " + span.describe() + ", and this backtest throws away"
                + " all but the last, which no forecast had at the time; --as-reported replays them"));
        return Origins.of(dataset, TimeOptions.first(from, grid), TimeOptions.last(to, grid));
    }

    private ReportContent runAsReported(
            Dataset dataset, List<BacktestRunner> backtests, Origins origins, Progress progress) {
        NowcastScores scores = new NowcastScores(dataset);
        List<ModelRun> runs = nowcasts.writing(
                dataset, data.inputs(), progress, file -> runAll(backtests, origins, file.andThen(scores::add)));
        List<AsReported.OnFinalData> onFinalData = backtests.stream()
                .map(backtest -> new AsReported.OnFinalData(
                        backtest.name(),
                        backtest.onFinalData()
                                .evaluate(origins, forecast -> {})
                                .result()
                                .whole()))
                .toList();
        return new ReportContent(dataset, runs, new AsReported(onFinalData, scores.byAge()));
    }

    /** Nowcasts do not depend on the model, so only the first's are handed over. */
    private List<ModelRun> runAll(List<BacktestRunner> backtests, Origins origins, Consumer<Nowcast> nowcast) {
        List<ModelRun> runs = new ArrayList<>();
        for (BacktestRunner backtest : backtests) {
            runs.add(
                    runs.isEmpty()
                            ? evaluate(backtest, origins, Optional.ofNullable(forecasts), nowcast)
                            : evaluate(backtest, origins, fileOf(backtest), unused -> {}));
        }
        return runs;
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

    private ModelRun evaluate(
            BacktestRunner backtest, Origins origins, Optional<Path> path, Consumer<Nowcast> nowcast) {
        if (path.isEmpty()) {
            return backtest.evaluate(origins, forecast -> {}, nowcast);
        }
        try (TableOutput file = TableOutput.file(path.get(), data.inputs())) {
            ForecastsWriter writer = format.writer(file, backtest.data().panel());
            ModelRun run = backtest.evaluate(origins, writer::write, nowcast);
            file.commit();
            return run;
        }
    }
}

package faircast.cli;

import faircast.backtest.BacktestRunner;
import faircast.backtest.replay.Replay;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.models.ShippedModels;
import faircast.tables.FindingNotes;
import faircast.tables.hub.HubSubmission;
import faircast.tables.hub.LikelyRefusals;
import faircast.tables.hub.ModelId;
import faircast.tables.hub.StepQuantiles;
import faircast.tables.hub.SubmissionPlan;
import faircast.tables.output.ForecastsWriter.Format;
import faircast.tables.output.TableFormat;
import faircast.tables.output.TableOutput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "forecast",
        description = "Prints the steps after a file's end as a forecasts file. It needs no Kafka and no panel file.",
        footer = {
            "",
            "Examples:",
            "  faircast forecast cases.csv --set horizon=8 > next.csv",
            "  faircast forecast cases.csv --tasks hub --model-id team-model --out hub"
        })
final class ForecastCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private FormatOption format;

    @Mixin
    private HubOptions hub;

    @Mixin
    private ParquetOption tables;

    @Mixin
    private NowcastsOption nowcasts;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Gets the forecasts, as Parquet if it ends in .parquet. With --model-id, the hub's folder.")
    private @Nullable Path out;

    @Override
    public void run() {
        requireConsistent();
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Optional<SubmissionPlan.Request> request = hub.applyTo(data, format, progress);
            Dataset dataset = data.load(progress);
            if (request.isPresent()) {
                submit(request.get(), dataset, progress);
            } else {
                forecast(dataset, progress);
            }
        }
    }

    private void requireConsistent() {
        data.requireOneModel();
        hub.requireConsistent(format);
        if (hub.modelId().isPresent() && out == null) {
            throw new InputException("--model-id needs --out, with the hub's folder or another");
        }
        if (tables.format() == TableFormat.PARQUET && hub.modelId().isEmpty()) {
            throw new InputException(
                    "--parquet goes with --model-id; otherwise give --out a name that ends in .parquet");
        }
    }

    private void forecast(Dataset dataset, Progress progress) {
        try (TableOutput table = open(Optional.ofNullable(out), data.inputs())) {
            List<Forecast> next = outlook(dataset, progress).forecasts();
            next.forEach(format.writer(table, dataset.panel())::write);
            table.commit();
            if (format.isGivenAs(Format.HUBVERSE)) {
                LikelyRefusals.of(dataset, next).forEach(progress::note);
            }
        }
    }

    private void submit(SubmissionPlan.Request request, Dataset dataset, Progress progress) {
        SubmissionPlan plan = new SubmissionPlan(request, dataset, progress);
        KnownSettings.check(plan.data().panel());
        Optional<ModelId> model = hub.modelId();
        Optional<Path> path = Optional.ofNullable(out)
                .map(given ->
                        model.map(id -> plan.pathIn(given, id, tables.format())).orElse(given));
        plan.requireTaken(path.map(TableFormat::of).orElse(TableFormat.CSV));
        Replay.Outlook outlook = outlook(plan.data(), progress);
        List<StepQuantiles> expected = StepQuantiles.of(outlook.nowcasts(), outlook.forecasts());
        // Checked first, so that a refusal leaves not even a new folder in the hub.
        HubSubmission submission = plan.submit(expected, progress);
        List<Path> inputs = new ArrayList<>(data.inputs());
        inputs.add(request.hub().file());
        try (TableOutput table = open(path, inputs)) {
            submission.write(table);
            table.commit();
        }
        if (model.isPresent()) {
            spec.commandLine().getOut().println(path.orElseThrow());
        }
    }

    private Replay.Outlook outlook(Dataset dataset, Progress progress) {
        FindingNotes.of(dataset).forEach(progress::note);
        return nowcasts.writing(dataset, data.inputs(), progress, file -> {
            Replay.Outlook outlook = new BacktestRunner(dataset, ShippedModels.MODELS, progress).outlook();
            outlook.nowcasts().forEach(file);
            return outlook;
        });
    }

    private TableOutput open(Optional<Path> path, List<Path> inputs) {
        return path.map(file -> TableOutput.file(file, inputs))
                .orElseGet(() -> TableOutput.csv(spec.commandLine().getOut()));
    }
}

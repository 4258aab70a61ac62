package faircast.cli;

import faircast.backtest.BacktestRunner;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.models.ShippedModels;
import faircast.tables.FindingNotes;
import faircast.tables.output.TableOutput;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "forecast",
        description = "Prints the steps after a file's end as a forecasts file. It needs no Kafka and no panel file.",
        footer = {"", "Example:", "  faircast forecast cases.csv --set horizon=8 > next.csv"})
final class ForecastCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private FormatOption format;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Gets the forecasts, as Parquet if it ends in .parquet (default: standard output).")
    private @Nullable Path out;

    @Override
    public void run() {
        data.requireOneModel();
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Dataset dataset = data.load(progress);
            FindingNotes.of(dataset).forEach(progress::note);
            try (TableOutput table =
                    out == null ? TableOutput.csv(spec.commandLine().getOut()) : TableOutput.file(out, data.inputs())) {
                List<Forecast> next = new BacktestRunner(dataset, ShippedModels.MODELS, progress).next();
                next.forEach(format.writer(table, dataset.panel())::write);
                table.commit();
            }
        }
    }
}

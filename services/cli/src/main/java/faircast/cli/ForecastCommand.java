package faircast.cli;

import faircast.backtest.BacktestRunner;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.models.ShippedModels;
import faircast.tables.FindingNotes;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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

    @Override
    public void run() {
        data.requireOneModel();
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Dataset dataset = data.load(progress);
            FindingNotes.of(dataset).forEach(progress::note);
            List<Forecast> next = new BacktestRunner(dataset, ShippedModels.MODELS, progress).next();
            next.forEach(format.writer(spec.commandLine().getOut(), dataset.panel())::write);
        }
    }
}

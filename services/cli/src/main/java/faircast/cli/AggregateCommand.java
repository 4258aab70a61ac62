package faircast.cli;

import faircast.backtest.aggregate.Sweep;
import faircast.backtest.aggregate.SweepPage;
import faircast.backtest.aggregate.SweepTables;
import faircast.backtest.aggregate.Sweeper;
import faircast.core.history.Dataset;
import faircast.core.time.Grid;
import faircast.tables.output.CsvResult;
import faircast.tables.output.OutputFile;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "aggregate",
        description = "Compares the ways to group a hierarchy's series, for accuracy and for disparity.",
        footer = {
            "%nSweeps fair aggregation's mu until the grouping stops changing. Example:",
            "  faircast aggregate enrolled.csv --panel enrolled.yaml --out groupings"
        })
final class AggregateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--from",
            paramLabel = "T",
            description = "The first origin. By default there is one, a horizon before the data's end.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "T", description = "The last origin.")
    private @Nullable String to;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for aggregate.html, groupings.csv and figures.csv.")
    private Path out = Path.of("");

    @Mixin
    private ParquetOption tables;

    @Override
    public void run() {
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Dataset dataset = data.loadOwn(progress);
            Grid grid = dataset.panel().grid();
            Sweep sweep = Sweeper.sweep(dataset, TimeOptions.first(from, grid), TimeOptions.last(to, grid), progress);
            sweep.notes().forEach(progress::note);
            Path page = out.resolve("aggregate.html");
            new CsvResult(SweepTables.groupings(sweep), Set.of("aggregation", "group", "series"))
                    .write(out.resolve(tables.format().fileName("groupings")), data.inputs());
            new CsvResult(SweepTables.figures(sweep), Set.of("model"))
                    .write(out.resolve(tables.format().fileName("figures")), data.inputs());
            OutputFile.write(page, data.inputs(), SweepPage.render(sweep));
            SweepTables.summary(sweep).print(spec.commandLine().getOut());
            progress.note("Every grouping is in " + page);
        }
    }
}

package faircast.benchmarks.accuracy;

import faircast.backtest.BacktestRunner;
import faircast.cli.KnownSettings;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.models.ShippedModels;
import faircast.tables.DataFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that both benchmarks have, and Faircast as its commands run it under them. */
final class RunOptions implements Progress {
    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A further setting, as in model=holt.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--notes", description = "Prints Faircast's notes, such as the gate's, on standard error.")
    private boolean printsNotes;

    /** Runs a benchmark and ends the process. Bad input gets one line, as it does from {@code faircast}. */
    static void execute(Runnable benchmark, String[] arguments) {
        System.exit(new CommandLine(benchmark)
                .setExecutionExceptionHandler((failure, line, unused) -> {
                    if (!(failure instanceof InputException)) {
                        throw failure;
                    }
                    line.getErr().println(failure.getMessage());
                    return CommandLine.ExitCode.USAGE;
                })
                .execute(arguments));
    }

    /** A file under a benchmark's own settings, which the user's override. */
    Dataset load(Path file, Settings own) {
        Settings settings = KnownSettings.requireKnown(own.assignAll(assignments.toArray(String[]::new)));
        Dataset data = DataFiles.of(file, settings).load(this);
        KnownSettings.check(data.panel());
        return data;
    }

    BacktestRunner runner(Dataset data) {
        return new BacktestRunner(data, ShippedModels.MODELS, this);
    }

    @Override
    public void at(String task, long done, long total) {}

    @Override
    public void note(String line) {
        if (printsNotes) {
            System.err.println(line);
        }
    }
}

package faircast.cli;

import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.tables.output.DatasetWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Writes simulated data and their panel file, to try the other commands on.",
        footer = {
            "",
            "Example:",
            "  faircast simulate counties",
            "  faircast backtest counties.csv --panel counties.yaml --out results"
        })
final class SimulateCommand implements Runnable {
    private static final int TEN_DAYS = 10 * 288;
    private static final int WEEKS = 60;
    private static final int YEARS = 14;

    enum Kind {
        ROADS,
        COUNTIES,
        ENROLLMENT
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "KIND", description = "roads, counties or enrollment.")
    private Kind kind;

    @Option(names = "--out", paramLabel = "DIR", description = "Gets the files (default: the current folder).")
    private Path out = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives other values (default: 1).")
    private long seed = 1;

    @Mixin
    private ParquetOption tables;

    @Override
    public void run() {
        Dataset data = switch (kind) {
            case ROADS -> Roads.simulate(Scenario.of(Roads.SERIES, TEN_DAYS, seed));
            case COUNTIES -> Counties.simulate(Scenario.of(Counties.SERIES, WEEKS, seed));
            case ENROLLMENT -> Enrollment.simulate(Scenario.of(Enrollment.SERIES, YEARS, seed));
        };
        DatasetWriter.write(data, out, Settings.word(kind), tables.format())
                .forEach(spec.commandLine().getOut()::println);
    }
}

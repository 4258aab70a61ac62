package faircast.benchmarks.faults;

import faircast.benchmarks.stage.Scratch;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fails unless the committed forecasts and reports are exactly those of a run with no faults. */
@Command(
        name = "benchmarks/run faults.Faults",
        mixinStandardHelpOptions = true,
        description = "Kills, pauses and restarts processes at random moments, and checks what they have committed.")
public final class Faults implements Callable<Integer> {
    @Option(names = "--together", description = "Kills and pauses of the whole embedded server (${DEFAULT-VALUE}).")
    private int together = 100;

    @Option(
            names = "--apart",
            description = "Kills of the broker, forecaster, auditor and trainer in turn (${DEFAULT-VALUE}).")
    private int apart = 20;

    @Option(names = "--three-brokers", description = "Faults in a cluster of three brokers (${DEFAULT-VALUE}).")
    private int threeBrokers = 20;

    @Option(names = "--seed")
    private long seed;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Faults()).execute(arguments));
    }

    @Override
    public Integer call() {
        List<Boolean> clean = List.of(
                isClean("in one process", OnEmbeddedBroker::together, together),
                isClean("in four processes", OnEmbeddedBroker::apart, apart),
                isClean("on three brokers", OnThreeBrokers::new, threeBrokers));
        return clean.contains(false) ? 1 : 0;
    }

    private boolean isClean(String layout, Function<Path, Installation> start, int faults) {
        if (faults == 0) {
            return true;
        }
        try (Scratch scratch = Scratch.create();
                Installation installation = start.apply(scratch.path())) {
            FaultTrial.Outcome outcome =
                    new FaultTrial(installation, new Random(seed)).run(faults, System.err::println);
            System.out.println("After " + faults + " faults " + layout + ": " + outcome);
            return outcome.isClean();
        }
    }
}

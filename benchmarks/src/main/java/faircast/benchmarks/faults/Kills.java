package faircast.benchmarks.faults;

import faircast.benchmarks.stage.Scratch;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fails unless the committed forecasts and reports are exactly those of a run with no faults. */
@Command(
        name = "benchmarks/run faults.Kills",
        mixinStandardHelpOptions = true,
        description = "Kills Faircast's processes at random moments, and checks what they have committed.")
public final class Kills implements Callable<Integer> {
    @Option(
            names = "--apart",
            description = "Kills of the broker, forecaster, auditor and trainer in turn (${DEFAULT-VALUE}).")
    private int apart = 40;

    @Option(names = "--together", description = "Kills of the whole embedded server (${DEFAULT-VALUE}).")
    private int together = 10;

    @Option(names = "--seed")
    private long seed;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Kills()).execute(arguments));
    }

    @Override
    public Integer call() {
        boolean isApartClean = apart == 0 || run(KillTrial.Layout.APART, apart).isClean();
        boolean isTogetherClean =
                together == 0 || run(KillTrial.Layout.TOGETHER, together).isClean();
        return isApartClean && isTogetherClean ? 0 : 1;
    }

    private KillTrial.Outcome run(KillTrial.Layout layout, int kills) {
        try (Scratch scratch = Scratch.create();
                KillTrial trial = new KillTrial(layout, scratch.path())) {
            KillTrial.Outcome outcome = trial.run(kills, new Random(seed), System.err::println);
            System.out.println("After " + kills + " kills: " + outcome);
            return outcome;
        }
    }
}

package faircast.cli;

import faircast.core.InputException;
import faircast.core.Version;
import faircast.kafka.cluster.Cluster;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code faircast} command. It exits with 0 on success, 2 for the user's mistake and 1 otherwise. */
@Command(
        name = "faircast",
        description = "Streaming quantile forecasts on Kafka, with a fairness audit.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Release.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            SendCommand.class,
            StatusCommand.class,
            TailCommand.class,
            PanelCommand.class,
            ModelCommand.class,
            AlertCommand.class,
            RejectsCommand.class,
            ForecastCommand.class,
            BacktestCommand.class,
            AuditCommand.class,
            TrainCommand.class,
            AggregateCommand.class,
            InspectCommand.class,
            SimulateCommand.class,
            CompletionCommand.class
        })
public final class Main {
    private static final int FAILED = 1;
    private static final int MISTAKE = 2;

    private Main() {}

    public static void main(String[] args) {
        // Picocli would otherwise open every jar to look for Groovy.
        System.setProperty("picocli.disable.closures", "true");
        StandardOutput stdout = new StandardOutput();
        PrintWriter out = new PrintWriter(new OutputStreamWriter(stdout, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        try {
            int code = run(out, err, args);
            stdout.loss().ifPresent(why -> err.println("faircast: cannot write the results: " + why));
            System.exit(code == 0 && stdout.loss().isPresent() ? FAILED : code);
        } catch (OutOfMemoryError e) {
            err.println("faircast: Java ran out of memory; give it more, as with FAIRCAST_JAVA_OPTS=-Xmx8g");
            System.exit(FAILED);
        }
    }

    /** Runs one command and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int code = Invocation.CURRENT
                .rewordExamples(parserFor(args))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(new Complaints(err))
                .setExecutionExceptionHandler(new Complaints(err))
                .execute(args);
        out.flush();
        err.flush();
        return code;
    }

    /** The names of the commands. */
    static List<String> commandNames() {
        return commands().map(Main::nameOf).toList();
    }

    /** Reading every command's options takes a tenth of a second, so a command that is named is parsed alone. */
    private static CommandLine parserFor(String[] args) {
        return commands()
                .filter(command -> args.length > 0 && nameOf(command).equals(args[0]))
                .filter(command -> command != CompletionCommand.class)
                .findFirst()
                .map(command -> new CommandLine(new Root()).addSubcommand(new CommandLine(command)))
                .orElseGet(() -> new CommandLine(new Main()));
    }

    private static Stream<Class<?>> commands() {
        return Stream.of(Main.class.getAnnotation(Command.class).subcommands());
    }

    private static String nameOf(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }

    private static int wrongArguments(ParameterException mistake, PrintWriter err) {
        CommandLine command = mistake.getCommandLine();
        if (command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err);
            return MISTAKE;
        }
        String hint = mistake instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + unmatched.getSuggestions().get(0) + "?"
                : "see " + command.getCommandSpec().qualifiedName() + " --help";
        err.println("faircast: " + Invocation.CURRENT.reword(mistake.getMessage() + "; " + hint));
        return MISTAKE;
    }

    private static int failed(Exception failure, PrintWriter err) {
        if (failure instanceof InputException) {
            err.println("faircast: " + Invocation.CURRENT.reword(String.valueOf(failure.getMessage())));
            return MISTAKE;
        }
        Optional<String> refusal = Cluster.refusalBehind(failure);
        if (refusal.isPresent()) {
            err.println("faircast: " + refusal.get());
            return MISTAKE;
        }
        err.println("faircast: " + (failure.getMessage() == null ? failure : failure.getMessage()));
        if (System.getenv("FAIRCAST_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return FAILED;
    }

    /**
     * Not lambdas: Java 17 leaves a picocli interface that a lambda implements out of the class-data archive, and then
     * opens every jar to find it.
     */
    private record Complaints(PrintWriter err) implements IParameterExceptionHandler, IExecutionExceptionHandler {
        @Override
        public int handleParseException(ParameterException mistake, String[] args) {
            return wrongArguments(mistake, err);
        }

        @Override
        public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
            return failed(failure, err);
        }
    }

    /** The same as {@link Main}, without its commands. */
    @Command(
            name = "faircast",
            mixinStandardHelpOptions = true,
            versionProvider = Release.class,
            scope = ScopeType.INHERIT)
    static final class Root {}

    static final class Release implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"faircast " + Version.CURRENT};
        }
    }
}

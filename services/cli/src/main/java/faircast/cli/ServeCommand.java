package faircast.cli;

import faircast.core.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Runs the services, on your cluster or on an embedded broker and registry.",
        footer = {
            "%nExamples:",
            "  faircast serve",
            "  faircast serve forecaster --bootstrap kafka:9092 --registry http://sr:8081"
        })
final class ServeCommand implements Runnable {
    static final int PORT = 8080;

    private static final Duration WHILE_STARTING = Duration.ofMillis(100);
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(1);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ROLE", description = "forecaster, auditor, trainer or console. Default: all.")
    private List<Role> roles = new ArrayList<>();

    @Mixin
    private ClusterOptions cluster;

    @Mixin
    private ConsoleOptions console;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where data is kept. Default: ${DEFAULT-VALUE}")
    private Path dataDir = Path.of("faircast-data");

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "For the console, health and metrics. Default: ${DEFAULT-VALUE}")
    private int port = PORT;

    @Option(names = "--kafka-port", paramLabel = "N", description = "The embedded broker's. Default: ${DEFAULT-VALUE}")
    private int kafkaPort = ClusterOptions.KAFKA_PORT;

    @Option(
            names = "--registry-port",
            paramLabel = "N",
            description = "The embedded registry's. Default: ${DEFAULT-VALUE}")
    private int registryPort = ClusterOptions.REGISTRY_PORT;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Stream threads for each topology. Default: ${DEFAULT-VALUE}")
    private int threads = 1;

    @Override
    public void run() {
        if (threads < 1) {
            throw new InputException("--threads is " + threads + "; it must be 1 or more");
        }
        PrintWriter err = spec.commandLine().getErr();
        Set<Role> chosen = roles.isEmpty() ? EnumSet.allOf(Role.class) : EnumSet.copyOf(roles);
        Server.Place place = new Server.Place(dataDir, port, kafkaPort, registryPort);
        try (StopSignal stop = new StopSignal();
                Server server = Server.start(chosen, place, cluster, console.choose(chosen), threads)) {
            boolean announced = false;
            while (!stop.comesWithin(announced ? BETWEEN_CHECKS : WHILE_STARTING)) {
                server.requireLive();
                if (!announced && server.isReady()) {
                    err.println("Faircast is ready: " + server.describe() + ". Ctrl-C stops it.");
                    announced = true;
                }
            }
            err.println("Stopping.");
        }
    }
}

package faircast.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Connection;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.PanelEditor;
import faircast.trainer.Trainer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        subcommands = DemoFeedCommand.class,
        description = "Streams three simulated panels through an embedded Kafka, and shows what comes out.",
        footer = {"%nExample:", "  faircast demo"})
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "N", description = "The console's. Default: 8080, if it is free.")
    private @Nullable Integer port;

    @Option(names = "--kafka-port", paramLabel = "N", description = "Default: 9092, if it is free.")
    private @Nullable Integer kafkaPort;

    @Option(names = "--registry-port", paramLabel = "N", description = "Default: 8081, if it is free.")
    private @Nullable Integer registryPort;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        out.println(
                "Faircast demo. All of its data are simulated. Starting Kafka; Ctrl-C stops it, and nothing is kept.");
        // The narrator tells what the trainer decides.
        ((Logger) LoggerFactory.getLogger(Trainer.class.getPackageName())).setLevel(Level.WARN);
        try (StopSignal stop = new StopSignal()) {
            Path dataDir = Files.createTempDirectory("faircast-demo");
            Server.Place place = new Server.Place(
                    dataDir,
                    chosen(port, ServeCommand.PORT),
                    chosen(kafkaPort, ClusterOptions.KAFKA_PORT),
                    chosen(registryPort, ClusterOptions.REGISTRY_PORT));
            try (Server server = Server.start(
                    EnumSet.allOf(Role.class), place, new ClusterOptions(), ConsoleOptions.Chosen.LOCAL, 1)) {
                out.println(server.describe() + ".");
                out.println(invitation(server.cluster().connection()));
                play(server, stop, out);
                out.println("Stopping.");
            } finally {
                remove(dataDir);
            }
        }
        return 0;
    }

    private static void play(Server server, StopSignal stop, PrintWriter out) {
        List<DemoPanel> panels = DemoPanel.all();
        try (Sender sender = new Sender(server.cluster());
                DemoNarrator narrator = new DemoNarrator(server.cluster(), out)) {
            DemoFeed feed = new DemoFeed(panels, sender, narrator);
            feed.begin(new PanelEditor(server.cluster(), server.panels()));
            while (!stop.comesWithin(Duration.ZERO)) {
                server.requireLive();
                feed.advance();
                narrator.listen();
            }
        }
    }

    private static String invitation(Connection connection) {
        boolean usual = connection.bootstrap().endsWith(":" + ClusterOptions.KAFKA_PORT)
                && connection.registry().getPort() == ClusterOptions.REGISTRY_PORT;
        String flags = usual ? "" : " --bootstrap " + connection.bootstrap() + " --registry " + connection.registry();
        return String.format(
                "To try your own data, in another terminal:%n  %1$s send your.csv%2$s%n  %1$s tail forecasts%2$s%n",
                Invocation.CURRENT.fromAnyFolder(), flags);
    }

    private static int chosen(@Nullable Integer given, int usual) {
        if (given != null) {
            return given;
        }
        return Loopback.isFree(usual) ? usual : 0;
    }

    private static void remove(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}

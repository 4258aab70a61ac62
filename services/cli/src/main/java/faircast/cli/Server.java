package faircast.cli;

import faircast.auditor.Auditor;
import faircast.console.Console;
import faircast.console.port.HttpServer;
import faircast.console.webhook.Route;
import faircast.core.settings.Settings;
import faircast.embedded.DataDirectory;
import faircast.embedded.DiskSpace;
import faircast.embedded.EmbeddedCluster;
import faircast.embedded.Loopback;
import faircast.forecaster.Forecaster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.models.ShippedModels;
import faircast.trainer.Trainer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one process runs: its HTTP port, perhaps the embedded pair, and some roles. It closes them in reverse. */
final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final int EMBEDDED_PARTITIONS = 2;

    private final Deque<AutoCloseable> opened;
    private final HttpServer port;
    private final List<Route> routes;
    private final Optional<DiskWatch> disk;
    private final Cluster cluster;
    private final Optional<String> exposure;
    private final Panels panels;
    private final Map<String, Service> services = new HashMap<>();

    /** Where a server listens and keeps its data. A port of 0 stands for any free one. */
    record Place(Path dataDir, int port, int kafkaPort, int registryPort) {}

    private Server(
            Deque<AutoCloseable> opened,
            Set<Role> roles,
            Place place,
            ClusterOptions options,
            ConsoleOptions.Chosen console) {
        this.opened = opened;
        this.routes = console.routes();
        Optional<Connection> external = options.external();
        boolean keepsData = external.isEmpty() || roles.contains(Role.FORECASTER) || roles.contains(Role.AUDITOR);
        this.disk = keepsData ? Optional.of(new DiskWatch(() -> DiskSpace.of(place.dataDir()))) : Optional.empty();
        if (external.isEmpty()) {
            keep(DataDirectory.lock(place.dataDir()));
        }
        this.port = keep(HttpServer.start(console.access(), Loopback.claim(place.port(), "the console", "--port")));
        disk.ifPresent(watch -> watch.bindTo(port.meters()));
        this.cluster = keep(Cluster.connect(external.orElseGet(() -> embed(place, options))));
        this.exposure = cluster.exposure();
        exposure.ifPresent(LOG::warn);
        this.panels = keep(Panels.follow(cluster));
    }

    static Server start(
            Set<Role> roles, Place place, ClusterOptions options, ConsoleOptions.Chosen console, int threads) {
        Deque<AutoCloseable> opened = new ArrayDeque<>();
        try {
            Server server = new Server(opened, roles, place, options, console);
            roles.forEach(role -> server.startRole(role, place.dataDir(), threads));
            server.port.watch(server.services);
            return server;
        } catch (RuntimeException e) {
            closeAll(opened);
            throw e;
        }
    }

    Cluster cluster() {
        return cluster;
    }

    Panels panels() {
        return panels;
    }

    /** The addresses, in one line. */
    String describe() {
        String offered = services.containsKey(Settings.word(Role.CONSOLE)) ? "console" : "health and metrics";
        return cluster.connection() + ", " + offered + " at " + port.address();
    }

    boolean isReady() {
        return services.values().stream().allMatch(Service::isReady);
    }

    /** Throws if some part has stopped for good, so that the process ends and can be started again. */
    void requireLive() {
        disk.ifPresent(DiskWatch::check);
        services.forEach((role, service) -> {
            if (!service.isLive()) {
                throw new IllegalStateException("the " + role + " has stopped; the lines above say why");
            }
        });
        if (!panels.isAlive()) {
            throw new IllegalStateException("the reader of the panels topic has stopped; the lines above say why");
        }
    }

    @Override
    public void close() {
        closeAll(opened);
    }

    private List<String> warnings() {
        return Stream.concat(disk.flatMap(DiskWatch::warning).stream(), exposure.stream())
                .toList();
    }

    private Connection embed(Place place, ClusterOptions options) {
        EmbeddedCluster embedded =
                keep(EmbeddedCluster.start(place.dataDir(), place.kafkaPort(), place.registryPort()));
        return options.connection(embedded.bootstrap(), embedded.registry(), EMBEDDED_PARTITIONS);
    }

    private void startRole(Role role, Path dataDir, int threads) {
        String name = Settings.word(role);
        switch (role) {
            case FORECASTER -> services.put(name, keep(Forecaster.start(stateful(name, dataDir, threads))));
            case AUDITOR -> services.put(name, keep(Auditor.start(stateful(name, dataDir, threads))));
            case TRAINER -> services.put(name, keep(Trainer.start(context(dataDir, name, threads))));
            case CONSOLE ->
                services.put(
                        name, keep(Console.start(port, cluster, panels, ShippedModels.MODELS, routes, this::warnings)));
        }
    }

    /** State is kept by cluster, because that of one cluster would be wrong for another. */
    private ServiceContext stateful(String role, Path dataDir, int threads) {
        Path path = dataDir.resolve("state")
                .resolve(cluster.id())
                .resolve(cluster.connection().prefix() + role);
        DataDirectory directory = keep(DataDirectory.lock(path));
        return context(directory.path(), directory.identity(), threads);
    }

    private ServiceContext context(Path stateDir, String instance, int threads) {
        return new ServiceContext(cluster, panels, port.meters(), stateDir, instance, threads);
    }

    private <T extends AutoCloseable> T keep(T part) {
        opened.push(part);
        return part;
    }

    private static void closeAll(Deque<AutoCloseable> opened) {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not stop cleanly: {}", e.toString());
            }
        }
    }
}

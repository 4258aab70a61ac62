package faircast.embedded;

import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.BrokerRegistration;
import org.apache.kafka.metadata.bootstrap.BootstrapMetadata;
import org.apache.kafka.metadata.properties.MetaPropertiesEnsemble;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/** The broker's last run, which the controller takes to be alive, and the leader of everything, until it is fenced. */
final class LastRun {
    private static final Logger LOG = LoggerFactory.getLogger(LastRun.class);
    private static final Duration POLL = Duration.ofMillis(10);

    /** Counted in polls, so that a pause of the machine uses up only one. */
    private static final long MAX_POLLS = Duration.ofMinutes(5).dividedBy(POLL);

    private LastRun() {}

    /**
     * Runs the controller alone, with a session that ends at once, until the fencing is in its log. A broker that
     * started any sooner would take up its unfinished commits as the old leader, and be fenced in the midst of them.
     */
    static void fence(Properties brokerSettings) {
        ControllerServer controller = controllerAlone(brokerSettings);
        try {
            controller.startup();
            for (long polls = 0; !isFenced(controller.metadataCache().currentImage()); polls++) {
                if (polls == MAX_POLLS) {
                    throw new IllegalStateException("Kafka's controller has not ended the broker's last run");
                }
                Time.SYSTEM.sleep(POLL.toMillis());
            }
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }

    /** The image is empty until the whole log has been read, and holds only what has been committed. */
    private static boolean isFenced(MetadataImage image) {
        return !image.isEmpty() && image.cluster().brokers().values().stream().allMatch(BrokerRegistration::fenced);
    }

    /** {@link KafkaRaftServer} makes one in the same way, but does not let us see its metadata. */
    private static ControllerServer controllerAlone(Properties brokerSettings) {
        KafkaConfig config = KafkaConfig.fromProps(withoutBroker(brokerSettings), false);
        Tuple2<MetaPropertiesEnsemble, BootstrapMetadata> stored = KafkaRaftServer.initializeLogDirs(config, LOG, "");
        SharedServer shared = new SharedServer(
                config,
                stored._1(),
                Time.SYSTEM,
                new Metrics(),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        return new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
    }

    private static Properties withoutBroker(Properties settings) {
        Properties alone = new Properties();
        alone.putAll(settings);
        String voter = settings.getProperty("controller.quorum.voters", "");
        String address = voter.substring(voter.indexOf('@') + 1);
        alone.setProperty("process.roles", "controller");
        alone.setProperty("listeners", settings.getProperty("controller.listener.names") + "://" + address);
        alone.remove("advertised.listeners");
        alone.setProperty("broker.session.timeout.ms", "20");
        alone.setProperty("broker.heartbeat.interval.ms", "10");
        return alone;
    }
}

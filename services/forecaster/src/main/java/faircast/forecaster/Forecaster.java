package faircast.forecaster;

import faircast.core.model.Models;
import faircast.forecaster.panels.Definitions;
import faircast.forecaster.panels.Published;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.IdleClock;
import faircast.forecaster.runtime.LagMonitor;
import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.OwnedPartitions;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.source.Sources;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.models.PanelModels;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.RunningTopology;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running forecaster: its topology, and the threads that do what a stream thread must not. */
public final class Forecaster implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Forecaster.class);
    private static final String ROLE = "forecaster";
    private static final int BACKGROUND_THREADS = 2;
    private static final int BATCH_BYTES_PER_TOPIC = 2 << 20;
    private static final int MIN_BATCH_BYTES = 32 << 10;
    private static final int MAX_BATCH_BYTES = 512 << 10;

    private static final Map<String, ?> TUNING = Map.of(
            // Local state then survives a crash, and need not be read again from the changelog.
            StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG,
            true,
            // This is the interval in a backlog; see CommitPolicy.
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
            500,
            StreamsConfig.POLL_MS_CONFIG,
            10,
            // Each task has one input, so there is nothing to wait for, and no need to ask for lags.
            StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
            StreamsConfig.MAX_TASK_IDLE_MS_DISABLED,
            // A fetch of one task's drained changelog holds up the restoring of the next for this long.
            StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG),
            50,
            StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
            20_000);

    private final PublishedModels models;
    private final ExecutorService background;
    private final LagMonitor lagMonitor;
    private final RunningTopology topology;
    private final Sources sources;

    private record Followed(Panels panels, PublishedModels published) implements Published {
        @Override
        public Optional<DefinedPanel> panel(String name) {
            return panels.find(name);
        }

        @Override
        public Optional<String> problem(String name) {
            return panels.problem(name);
        }

        @Override
        public PanelModels models(PanelId panel) {
            return published.of(panel);
        }

        @Override
        public void catchUp() {
            panels.catchUp();
        }
    }

    /** The clocks are passed in so that a test can move them past a time-out. */
    Forecaster(ServiceContext context, Models registry, LongSupplier wallClock, IdleClock idleClock) {
        Cluster cluster = context.cluster();
        Codecs codecs = Codecs.of(cluster.wire(), cluster::has);
        warnIfLacking(cluster, Topic.STATUS, "The ensembles' weights will not be shown");
        warnIfLacking(cluster, Topic.PROGRESS, "What the panels wait for will not be shown");
        warnIfLacking(cluster, Topic.ARCHIVE, "Past forecasts will not be kept");
        warnIfLacking(cluster, Topic.NOWCASTS, "Nowcasts will not be published");
        int sourceCount = sourceCount(cluster);
        this.models = PublishedModels.follow(cluster);
        this.background = Executors.newFixedThreadPool(BACKGROUND_THREADS, Forecaster::daemon);
        Published published = new Followed(context.panels(), models);
        ProcessContext process = new ProcessContext(
                codecs,
                published,
                new Definitions(published, registry),
                registry,
                wallClock,
                idleClock,
                new BackgroundJobs(background),
                new Meters(context.meters()),
                new OwnedPartitions(),
                sourceCount);
        this.topology = RunningTopology.start(
                context, ROLE, ForecasterTopology.build(cluster.wire(), process), tuning(sourceCount));
        String group = cluster.connection().prefix() + ROLE;
        List<String> inputs = List.of(cluster.topic(Topic.OBSERVATIONS), group + "-" + ForecasterTopology.ROUTED_TOPIC);
        this.lagMonitor = LagMonitor.start(cluster.connection(), group, inputs, idleClock);
        this.sources = Sources.start(cluster, context.panels(), process);
    }

    /** Starts a forecaster with the models that Faircast ships. */
    public static Service start(ServiceContext context) {
        return start(context, ShippedModels.MODELS);
    }

    /** Starts a forecaster with a registry of your own. Give the trainer and every other forecaster the same. */
    public static Service start(ServiceContext context, Models models) {
        return new Forecaster(context, models, System::currentTimeMillis, new IdleClock());
    }

    private static void warnIfLacking(Cluster cluster, Topic topic, String loss) {
        if (!cluster.has(topic)) {
            LOG.warn("{}: create the compacted topic {}, and start again", loss, cluster.topic(topic));
        }
    }

    /** One full batch sends every partition's, so batches are as large as the producer's memory allows. */
    private static Map<String, ?> tuning(int partitions) {
        Map<String, Object> tuning = new HashMap<>(TUNING);
        tuning.put(
                ProducerConfig.BATCH_SIZE_CONFIG,
                Math.max(MIN_BATCH_BYTES, Math.min(MAX_BATCH_BYTES, BATCH_BYTES_PER_TOPIC / partitions)));
        return tuning;
    }

    private static int sourceCount(Cluster cluster) {
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            return producer.partitionsFor(cluster.topic(Topic.OBSERVATIONS)).size();
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "forecaster-background");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public boolean isLive() {
        return topology.isLive() && models.isAlive() && lagMonitor.isAlive() && sources.isAlive();
    }

    @Override
    public boolean isReady() {
        return topology.isReady();
    }

    @Override
    public void close() {
        sources.close();
        lagMonitor.close();
        topology.close();
        background.shutdownNow();
        models.close();
    }
}

package faircast.forecaster.source;

import faircast.forecaster.runtime.ProcessContext;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.source.Source;
import faircast.kafka.source.SourceTopics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a reader running for each source that is this process's. A source goes with one partition of the observations,
 * so Kafka Streams' own assignment shares the sources among the instances, and moves them when one fails.
 */
public final class Sources implements AutoCloseable {
    private static final Duration BETWEEN_ASSIGNMENTS = Duration.ofMillis(500);
    private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(1);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Panels panels;
    private final ProcessContext process;
    private final SourceTopics topics;
    private final ReportPublisher reports;
    private final Map<String, SourceReader> readers = new ConcurrentHashMap<>();
    private final ScheduledExecutorService chores = Executors.newScheduledThreadPool(3, Sources::daemon);
    private List<ScheduledFuture<?>> running = List.of();

    private Sources(Cluster cluster, Panels panels, ProcessContext process) {
        this.cluster = cluster;
        this.panels = panels;
        this.process = process;
        this.topics = new SourceTopics(cluster.connection());
        this.reports = new ReportPublisher(
                cluster,
                process.codecs().progress(),
                panel -> withSource().stream().anyMatch(defined -> defined.id().equals(panel)));
    }

    public static Sources start(Cluster cluster, Panels panels, ProcessContext process) {
        Sources sources = new Sources(cluster, panels, process);
        SourceLagWatch lags = new SourceLagWatch(sources.topics, process.idleClock());
        sources.running = List.of(
                sources.repeat(sources::assign, BETWEEN_ASSIGNMENTS),
                sources.repeat(() -> sources.reports.publish(sources.readers.values()), BETWEEN_REPORTS),
                sources.repeat(() -> lags.look(sources.withSource()), BETWEEN_REPORTS));
        return sources;
    }

    public boolean isAlive() {
        return running.stream().noneMatch(ScheduledFuture::isDone);
    }

    @Override
    public void close() {
        chores.shutdownNow();
        try {
            chores.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            readers.values().forEach(SourceReader::stop);
            for (SourceReader reader : readers.values()) {
                reader.awaitEnd(CLOSE_TIMEOUT);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            reports.close();
            topics.close();
        }
    }

    /** A new reader starts only once the last has ended, or each would fence the other. */
    private void assign() {
        List<DefinedPanel> own = withSource().stream().filter(this::isOwn).toList();
        readers.values().stream()
                .filter(reader -> own.stream().noneMatch(defined -> isSameVersion(defined, reader.defined())))
                .forEach(SourceReader::stop);
        readers.values().removeIf(SourceReader::hasEnded);
        own.forEach(defined -> readers.computeIfAbsent(
                defined.id().name(), name -> new SourceReader(cluster, topics, process, defined).start()));
    }

    private List<DefinedPanel> withSource() {
        return panels.all().stream()
                .filter(defined -> Source.topicOf(defined.panel()).isPresent())
                .toList();
    }

    private boolean isOwn(DefinedPanel defined) {
        return process.owned().contains(Math.floorMod(defined.id().name().hashCode(), process.sourceCount()));
    }

    private static boolean isSameVersion(DefinedPanel one, DefinedPanel other) {
        return one.id().equals(other.id()) && one.version() == other.version();
    }

    private ScheduledFuture<?> repeat(Runnable chore, Duration between) {
        return chores.scheduleWithFixedDelay(chore, 0, between.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "sources");
        thread.setDaemon(true);
        return thread;
    }
}

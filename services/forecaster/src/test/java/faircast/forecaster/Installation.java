package faircast.forecaster;

import static org.awaitility.Awaitility.await;

import faircast.ProgressRecord;
import faircast.Reject;
import faircast.SourceProgress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.IdleClock;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.feed.Rejects;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** One prefix's topics on a real broker, the forecasters that run on them, and what they have committed. */
final class Installation implements AutoCloseable {
    final List<Forecast> forecasts = new ArrayList<>();
    final List<Reject> rejects = new ArrayList<>();
    final List<SourceProgress> sources = new ArrayList<>();
    final Codecs codecs;
    final IdleClock idleClock = new IdleClock();
    private final AtomicLong skippedMillis = new AtomicLong();
    private final Cluster cluster;
    private final Panels panels;
    private final Producer<byte[], byte[]> producer;
    private final TopicReader reader;
    private final List<Service> running = new ArrayList<>();

    Installation(Connection connection) {
        cluster = Cluster.connect(connection);
        panels = Panels.follow(cluster);
        codecs = Codecs.of(cluster.wire(), cluster::has);
        producer = cluster.producer();
        reader = new TopicReader(cluster, Topic.FORECASTS, Topic.REJECTS, Topic.PROGRESS);
    }

    Service start(String instance, Path stateDir) {
        Service service = new Forecaster(
                new ServiceContext(cluster, panels, new SimpleMeterRegistry(), stateDir, instance, 1),
                ShippedModels.MODELS,
                () -> System.currentTimeMillis() + skippedMillis.get(),
                idleClock);
        running.add(service);
        return service;
    }

    /** Moves the forecasters' wall clock on. */
    void skip(Duration span) {
        skippedMillis.addAndGet(span.toMillis());
    }

    /** Waits until all that was sent before this call has been read, which is when the idle clock moves. */
    void awaitIdle() {
        // A round of the lag monitor that is under way may have begun before the call.
        for (int round = 0; round < 2; round++) {
            long before = idleClock.millis();
            idleClock.expectTimeout();
            readUntil(() -> idleClock.millis() > before);
        }
    }

    /** Has the forecasters see this much silence after all that has been sent. */
    void skipIdle(Duration span) {
        awaitIdle();
        idleClock.advance(span.toMillis());
        awaitIdle();
    }

    void stop(Service service) {
        running.remove(service);
        service.close();
    }

    void apply(Dataset data) {
        new PanelEditor(cluster, panels).apply(data.panel(), data.catalog());
    }

    /** Each series keeps to the partition of its position. */
    void send(Dataset data, List<Data.Cell> cells) {
        cells.forEach(cell -> send(cell.position(), cell.encode(data.panel(), codecs.observations())));
        producer.flush();
    }

    void send(int position, Keyed record) {
        int partition = position % cluster.connection().partitions();
        producer.send(
                new ProducerRecord<>(cluster.topic(Topic.OBSERVATIONS), partition, record.keyBytes(), record.value()));
    }

    void send(int partition, HeaderFramed record) {
        Keyed bare = record.bare();
        producer.send(new ProducerRecord<>(
                cluster.topic(Topic.OBSERVATIONS), partition, bare.keyBytes(), bare.value(), record.headers()));
    }

    /** To a topic of the user's own. */
    void write(String topic, int partition, String value) {
        write(topic, partition, value.getBytes(StandardCharsets.UTF_8));
    }

    void write(String topic, int partition, byte[] value) {
        producer.send(new ProducerRecord<>(topic, partition, null, value));
    }

    void flush() {
        producer.flush();
    }

    int observationCount() {
        List<Received> all = new ArrayList<>();
        try (TopicReader observations = new TopicReader(cluster, Topic.OBSERVATIONS)) {
            observations.readToEnd(all::add);
        }
        return all.size();
    }

    int resendRejects() {
        return new Rejects(cluster).resend(reject -> true);
    }

    /** Reads what is committed until the condition holds. */
    void readUntil(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(3))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    reader.poll().forEach(record -> {
                        if (record.topic() == Topic.FORECASTS) {
                            forecasts.add(
                                    codecs.forecasts().decode(record.value()).forecast());
                        } else if (record.topic() == Topic.PROGRESS) {
                            Optional.ofNullable(record.value())
                                    .map(codecs.progress().orElseThrow()::decode)
                                    .map(ProgressRecord::getSource)
                                    .ifPresent(sources::add);
                        } else if (record.value() != null) {
                            rejects.add(codecs.rejects().decode(record.value()));
                        }
                    });
                    return condition.call();
                });
    }

    List<String> readForecasts(int count) {
        readUntil(() -> forecasts.size() >= count);
        return Data.lines(forecasts);
    }

    @Override
    public void close() {
        running.forEach(Service::close);
        reader.close();
        producer.close();
        panels.close();
        cluster.close();
    }
}

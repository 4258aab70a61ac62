package faircast.benchmarks.stage;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.ModelFile;
import faircast.core.panel.Panel;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.Producer;

/** A user of one installation, who applies panels and sends observations. */
public final class Client implements AutoCloseable {
    private final Cluster cluster;
    private final Panels panels;
    private final ObservationCodec observations;
    private final Producer<byte[], byte[]> producer;

    public Client(Connection connection) {
        this.cluster = Cluster.connect(connection);
        this.panels = Panels.follow(cluster);
        this.observations = new ObservationCodec(cluster.wire());
        this.producer = cluster.producer();
    }

    public Cluster cluster() {
        return cluster;
    }

    /** For a service that is to run in this process, on one stream thread. */
    public ServiceContext serviceContext(Path stateDir) {
        return new ServiceContext(cluster, panels, new SimpleMeterRegistry(), stateDir, "benchmark", 1);
    }

    public PanelId apply(Dataset data) {
        return new PanelEditor(cluster, panels)
                .apply(data.panel(), data.catalog())
                .id();
    }

    /** Applies the panel, and has these models serve it. */
    public void apply(Dataset data, List<ModelFile> files) {
        DefinedPanel defined = new PanelEditor(cluster, panels).apply(data.panel(), data.catalog());
        try (PublishedModels models = PublishedModels.follow(cluster)) {
            files.forEach(file -> models.edit(
                    ModelId.of(defined, file.card().model()),
                    edit -> edit.publish(file, ModelVersions.Chooser.PUBLISH)));
        }
    }

    /** Returns once the broker has them all. If it lacks any they are all sent again, which changes nothing. */
    public void send(Panel panel, List<Frame> frames) {
        AtomicBoolean hasFailed = new AtomicBoolean();
        do {
            hasFailed.set(false);
            frames.forEach(frame -> send(panel, frame, hasFailed));
            producer.flush();
        } while (hasFailed.get());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback sees the outcome.
    private void send(Panel panel, Frame frame, AtomicBoolean hasFailed) {
        long time = panel.grid().timeOf(frame.step());
        for (int i = 0; i < frame.series().size(); i++) {
            Keyed record = observations.encode(panel.name(), frame.series().get(i), time, frame.values()[i], Map.of());
            producer.send(
                    cluster.record(Topic.OBSERVATIONS, record),
                    (sent, failure) -> hasFailed.compareAndSet(false, failure != null));
        }
    }

    @Override
    public void close() {
        producer.close();
        panels.close();
        cluster.close();
    }
}

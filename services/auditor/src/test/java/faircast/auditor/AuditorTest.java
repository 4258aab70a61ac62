package faircast.auditor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import faircast.FairnessReport;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.embedded.EmbeddedCluster;
import faircast.fairness.MemoryStore;
import faircast.fairness.scores.StepScores;
import faircast.fairness.windows.PanelAudit;
import faircast.kafka.audit.PublishedScores;
import faircast.kafka.audit.ReportCodec;
import faircast.kafka.audit.ScoresCodec;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The auditor on a real broker, which refuses any record, in a topic or a changelog, of over 1 MiB. */
class AuditorTest {
    private static final int SERIES_IN_SHARD = 20_000;

    private final Panel panel = AuditorFixtures.panel("shards=2", "groups=");

    @Test
    void reportsOfLargeShardsSurviveTheLossOfLocalState(@TempDir Path folder) {
        try (EmbeddedCluster embedded = EmbeddedCluster.start(folder.resolve("cluster"));
                Cluster cluster = Cluster.connect(
                        Connection.to(embedded.bootstrap(), embedded.registry()).withPartitions(2));
                Panels panels = Panels.follow(cluster);
                TopicReader reader = new TopicReader(cluster, Topic.FAIRNESS)) {
            PanelId id =
                    new PanelEditor(cluster, panels).apply(panel, Catalog.EMPTY).id();
            AvroCodec<FairnessReport> codec = cluster.wire().codec(Topic.FAIRNESS, FairnessReport.class);
            List<FairnessReport> published = new ArrayList<>();
            List<FairnessReport> expected = new ArrayList<>();
            PanelAudit inMemory = new PanelAudit(
                    panel,
                    Catalog.EMPTY,
                    Set.of("0", "1"),
                    new MemoryStore(),
                    report -> expected.add(ReportCodec.recordOf(id, panel.grid(), report)),
                    unused -> {});

            for (int round = 0; round < 2; round++) {
                List<StepScores> scores = scores(3L * round, 3);
                scores.forEach(step -> inMemory.add(step, 0));
                inMemory.advanceWhile(() -> true);
                send(cluster, id, scores);
                try (Service auditor = Auditor.start(new ServiceContext(
                        cluster, panels, new SimpleMeterRegistry(), folder.resolve("state" + round), "one", 1))) {
                    await().atMost(Duration.ofMinutes(3)).pollInSameThread().until(() -> {
                        reader.readToEnd(record -> published.add(codec.decode(record.value())));
                        return auditor.isReady() && published.size() >= expected.size();
                    });
                }
            }

            assertThat(published).hasSize(3).isEqualTo(expected);
            assertThat(published.get(2).getSeries()).isEqualTo(2 * SERIES_IN_SHARD);
        }
    }

    /** All of one shard's steps, and only then the other's. */
    private static List<StepScores> scores(long from, int count) {
        return Stream.of("0", "1")
                .flatMap(shard -> LongStream.range(from, from + count)
                        .mapToObj(step -> AuditorFixtures.scores(shard, SERIES_IN_SHARD, step, 1)))
                .toList();
    }

    private static void send(Cluster cluster, PanelId id, List<StepScores> scores) {
        ScoresCodec codec = new ScoresCodec(cluster.wire());
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            scores.forEach(step -> codec.encode(id, step, PublishedScores.Issue.FIRST)
                    .forEach(record -> producer.send(cluster.record(Topic.SCORES, record))));
        }
    }
}

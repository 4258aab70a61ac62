package faircast.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;

import faircast.Forecast;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.MemberWeights;
import faircast.core.panel.Catalog;
import faircast.embedded.EmbeddedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.feed.Sender;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Topic;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's example of a user's own model. */
class YourModelTest {
    private static final List<String> SHOPS = List.of("east", "north", "south", "west");

    /** Each change is nine tenths of the one before, plus noise: what the model's fit should find. */
    private static Dataset simulated(int days) {
        Random random = new Random(1);
        double[] values = new double[SHOPS.size()];
        double[] changes = new double[SHOPS.size()];
        List<Frame> frames = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            Arrays.setAll(changes, shop -> 0.9 * changes[shop] + random.nextGaussian());
            Arrays.setAll(values, shop -> values[shop] + changes[shop]);
            frames.add(new Frame(19_000 + day, SHOPS, values.clone()));
        }
        return new Dataset(WithYourModel.PANEL, Catalog.EMPTY, SHOPS, frames);
    }

    @Test
    void itKeepsTheContract() {
        assertThatCode(WithYourModel::test).doesNotThrowAnyException();
    }

    @Test
    void aBacktestFitsItAndGivesItMostOfTheWeight(@TempDir Path results) throws IOException {
        MemberWeights weights = WithYourModel.backtest(simulated(200), results);

        assertThat(weights.members())
                .extracting(MemberWeights.Member::name)
                .containsExactly("last-value", "seasonal", "drift");
        assertThat(weights.members().get(2).version()).isPositive();
        assertThat(weights.members().get(2).weights()).allMatch(weight -> weight > 0.8);
        assertThat(Files.readString(results.resolve("summary.json"))).contains("drift without a fit");
        assertThat(results.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void inTheStreamItServesAtOnceAndThenWithTheTrainersFit(@TempDir Path directory) {
        Iterator<Frame> days = simulated(2_000).frames().iterator();
        List<String> sources = new ArrayList<>();
        try (EmbeddedCluster kafka = EmbeddedCluster.start(directory.resolve("kafka"));
                Cluster cluster = Cluster.connect(
                        Connection.to(kafka.bootstrap(), kafka.registry()).withPartitions(1));
                Panels panels = Panels.follow(cluster);
                PublishedModels models = PublishedModels.follow(cluster);
                TopicReader reader = new TopicReader(cluster, Topic.FORECASTS)) {
            AvroCodec<Forecast> codec = cluster.wire().codec(Topic.FORECASTS, Forecast.class);
            List<Service> services = WithYourModel.stream(
                    new ServiceContext(cluster, panels, new SimpleMeterRegistry(), directory, "one", 1));
            try {
                send(cluster, days, 120);
                ModelId drift = ModelId.of(panels.require("shops"), "drift");
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> models.versions(drift).serving().isPresent());
                await().atMost(Duration.ofMinutes(2)).pollInSameThread().until(() -> {
                    send(cluster, days, 1);
                    reader.poll()
                            .forEach(record ->
                                    sources.add(codec.decode(record.value()).getModel()));
                    return sources.contains("auto+drift");
                });
            } finally {
                services.forEach(Service::close);
            }
        }

        assertThat(sources).startsWith("auto").containsOnly("auto", "auto+drift");
    }

    private static void send(Cluster cluster, Iterator<Frame> days, int count) {
        try (Sender sender = new Sender(cluster)) {
            for (int day = 0; day < count; day++) {
                sender.send(WithYourModel.PANEL, days.next());
            }
        }
    }
}

package faircast.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelType;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.training.Decision;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.TrainingSample;
import faircast.embedded.EmbeddedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.models.VersionsEdit;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainerTest {
    private static final ConditionFactory SOON = await().atMost(Duration.ofMinutes(2));

    /** So that the delay before each round passes sooner. */
    private static final int CLOCK_SPEED = 10;

    private final List<String> fits = new CopyOnWriteArrayList<>();
    private volatile List<String> fittedOn = List.of();
    private Cluster cluster;
    private Panels panels;
    private PublishedModels published;

    /** Knows how the values go on, and cannot be fitted on the panel named "broken". */
    private final class Instantly implements ModelType.Trained {
        private final String name;

        Instantly(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            return Optional.empty();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            History history = shards.get(0);
            fittedOn = shards.stream().map(shard -> shard.series().get(0)).toList();
            fits.add(history.panel().name() + "@" + history.origin());
            if (history.panel().name().equals("broken")) {
                throw new IllegalStateException("out of luck");
            }
            return new byte[] {(byte) history.length()};
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            return (history, out) -> {
                for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                    long step = history.origin() + horizon;
                    Arrays.fill(out.at(horizon), 0, out.levelCount(), step % 7);
                    Arrays.fill(out.at(horizon), out.levelCount(), 2 * out.levelCount(), step % 5);
                }
            };
        }
    }

    @Test
    void fitsOnceOnABacklogOutlastsAFailureAndRespectsARollback(@TempDir Path directory) {
        try (EmbeddedCluster embedded = EmbeddedCluster.start(directory);
                Cluster connected = Cluster.connect(Connection.to(embedded.bootstrap(), embedded.registry()));
                Panels followed = Panels.follow(connected);
                PublishedModels models = PublishedModels.follow(connected)) {
            cluster = connected;
            panels = followed;
            published = models;
            PanelId broken = define("broken", 2);
            PanelId sound = define("sound", 2);
            close(broken, 1, 60);
            close(sound, 1, 60);
            withTrainer(directory, () -> {
                awaitDecisions(broken, 1);
                awaitDecisions(sound, 1);
            });
            assertThat(fits).containsExactlyInAnyOrder("broken@60", "sound@60");
            assertThat(newest(broken).reason()).contains("out of luck");
            assertThat(serving(ModelId.main(sound)).lastStep()).isEqualTo(60);

            withTrainer(directory, () -> afterARestart(sound));
            assertThat(fits.subList(2, fits.size())).containsExactly("sound@70", "sound@85");
            withTrainer(directory, () -> {
                withTwoMembers();
                withASample();
            });
        }
    }

    private void afterARestart(PanelId sound) {
        close(sound, 61, 70);
        awaitDecisions(sound, 2);

        published.edit(ModelId.main(sound), VersionsEdit::rollBack);
        close(sound, 71, 85);
        awaitDecisions(sound, 3);
        assertThat(newest(sound).trigger()).isEqualTo(Trigger.REQUEST);
        assertThat(serving(ModelId.main(sound)).version()).isEqualTo(1);

        // The serving model does not suit a new horizon, so a round is due with no new step.
        define("sound", 3);
        awaitDecisions(sound, 4);
        assertThat(newest(sound).verdict()).isEqualTo(Verdict.PASSED);
        assertThat(serving(ModelId.main(sound)).version()).isEqualTo(3);
    }

    private void withTwoMembers() {
        Panel panel = Panel.of(
                "name=pair", "step=1d", "auto.members=[holt, instant, second]", "training.every=10", "horizon=2");
        DefinedPanel pair = new PanelEditor(cluster, panels).apply(panel, Catalog.EMPTY);
        ModelId first = ModelId.of(pair, "instant");
        ModelId second = ModelId.of(pair, "second");
        close(pair.id(), 1, 60);
        SOON.until(() -> published.versions(first).serving().isPresent()
                && published.versions(second).serving().isPresent());

        published.edit(second, VersionsEdit::rollBack);
        SOON.until(() -> published.versions(second).lastDecision() == 2);

        assertThat(serving(first))
                .extracting(ModelCard::model, ModelCard::version)
                .containsExactly("instant", 1);
        assertThat(published.versions(first).decisions().values())
                .singleElement()
                .satisfies(decided -> assertThat(decided.decision().trial()).isPresent());
        assertThat(published.versions(second).serving()).isEmpty();
    }

    /** Each shard has two series, and so counts as 4,000 values. */
    private void withASample() {
        List<String> shards = IntStream.range(0, 6)
                .mapToObj(Integer::toString)
                .sorted(TrainingSample.order(0))
                .toList();
        Catalog catalog = Catalog.of(shards.stream()
                .flatMap(shard ->
                        Stream.of("a", "b").map(id -> new Catalog.Entry(id + shard, Map.of("part", shard), List.of())))
                .toList());
        Settings settings = Settings.of("name=large", "step=1d", "model=instant", "horizon=2", "shards=part");
        PanelEditor editor = new PanelEditor(cluster, panels);
        PanelId large = editor.apply(Panel.of(settings.assign("training.sample=1")), catalog)
                .id();
        close(large, shards, shard -> List.of("a" + shard, "b" + shard), 1, 20);
        awaitDecisions(large, 1);
        assertThat(fittedOn).containsExactly("a" + shards.get(0));
        assertThat(newest(large).reason()).endsWith("a sample, 1 of 6 shards (see training.sample)");

        // These shards were not held, so the frames are read again.
        editor.apply(Panel.of(settings.assign("training.sample=12000").assign("horizon=3")), catalog);
        awaitDecisions(large, 2);
        assertThat(fittedOn)
                .isEqualTo(shards.stream()
                        .limit(3)
                        .map(shard -> "a" + shard)
                        .sorted()
                        .toList());
        assertThat(newest(large).reason())
                .endsWith("did not diverge; it trained on a sample, 3 of 6 shards (see training.sample)");
    }

    private void withTrainer(Path directory, Runnable work) {
        ServiceContext context = new ServiceContext(cluster, panels, new SimpleMeterRegistry(), directory, "test", 1);
        try (Service trainer = Trainer.start(
                context,
                ShippedModels.MODELS.with(new Instantly("instant")).with(new Instantly("second")),
                () -> CLOCK_SPEED * System.nanoTime())) {
            SOON.until(trainer::isReady);
            work.run();
        }
    }

    private PanelId define(String name, int horizon) {
        Panel panel = Panel.of("name=" + name, "step=1d", "model=instant", "training.every=10", "horizon=" + horizon);
        return new PanelEditor(cluster, panels).apply(panel, Catalog.EMPTY).id();
    }

    private void close(PanelId panel, int from, int to) {
        close(panel, List.of("0"), shard -> List.of("a", "b"), from, to);
    }

    private void close(PanelId panel, List<String> shards, Function<String, List<String>> idsOf, int from, int to) {
        FrameCodec codec = new FrameCodec(cluster.wire());
        try (Transaction transaction = Transaction.begin(cluster, "test")) {
            for (int step = from; step <= to; step++) {
                for (String shard : shards) {
                    Frame frame = new Frame(step, idsOf.apply(shard), new double[] {step % 7, step % 5});
                    codec.encode(panel, shard, frame).forEach(record -> transaction.send(Topic.FRAMES, record));
                }
            }
            transaction.commit();
        }
    }

    private void awaitDecisions(PanelId panel, int count) {
        SOON.until(() -> published.versions(ModelId.main(panel)).lastDecision() >= count);
        published.catchUp();
    }

    private ModelCard serving(ModelId model) {
        return published.versions(model).serving().orElseThrow().card();
    }

    private Decision newest(PanelId panel) {
        return published
                .versions(ModelId.main(panel))
                .decisions()
                .lastEntry()
                .getValue()
                .decision();
    }
}

package faircast.kafka.panels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.intake.IntakeLimits;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.SharedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class PanelEditorTest {
    private static final Panel DAILY = Panel.of("name=shops", "step=1d");

    private final Cluster cluster = Cluster.connect(SharedCluster.connection());
    private final Panels panels = Panels.follow(cluster);
    private final PanelEditor editor = new PanelEditor(cluster, panels);

    @AfterEach
    void close() {
        panels.close();
        cluster.close();
    }

    @Test
    void aLaterReaderSeesTheNewestSettingsAndSeries() {
        DefinedPanel first = editor.apply(DAILY, catalog("a", "b", "c"));
        assertThat(editor.apply(DAILY, catalog("a", "b", "c"))).isSameAs(first);
        Panel longer = Panel.of(DAILY.settings().assign("horizon=30"));
        editor.apply(longer, catalog("a", "d"));

        try (Panels later = Panels.follow(cluster)) {
            assertThat(later.all()).containsExactly(new DefinedPanel(first.id(), 2, longer, catalog("a", "d")));
        }
        assertThat(SharedCluster.liveKeys(cluster, Topic.SERIES)).containsExactly("shops/a", "shops/d");
    }

    @Test
    void aPartOfAPanelLeavesTheRestDeclared() {
        editor.apply(DAILY, catalog("a", "b"));
        Catalog bare = Catalog.of(List.of(
                new Catalog.Entry("b", Map.of(), List.of()),
                catalog("c").series().get("c")));

        assertThat(editor.applyKeepingSeries(DAILY, bare).catalog()).isEqualTo(catalog("a", "b", "c"));
    }

    @Test
    void theGridAndTheShardsCannotChange() {
        DefinedPanel first = editor.apply(DAILY, Catalog.EMPTY);
        for (String change : List.of("step=1w", "zone=Europe/Paris", "shards=2")) {
            assertThatThrownBy(() -> editor.apply(Panel.of(DAILY.settings().assign(change)), Catalog.EMPTY))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(change.substring(0, change.indexOf('=')) + " cannot change")
                    .hasMessageContaining("faircast panel delete shops");
        }
        assertThat(panels.require("shops")).isSameAs(first);
    }

    @Test
    void applyingAPanelThatHasLostASeriesRecordKeepsItsStateAndItsOtherSeries() {
        DefinedPanel first = editor.apply(DAILY, catalog("a", "b"));
        try (Transaction transaction = Transaction.begin(cluster, "test")) {
            transaction.send(Topic.SERIES, Keyed.tombstone("shops/b"));
            transaction.commit();
        }

        try (Panels later = Panels.follow(cluster)) {
            assertThat(later.find("shops")).isEmpty();
            assertThat(new PanelEditor(cluster, later).applyKeepingSeries(DAILY, catalog("b")))
                    .isEqualTo(new DefinedPanel(first.id(), 2, DAILY, catalog("a", "b")));
        }
    }

    @Test
    void aPanelKeepsTheIntervalOfItsFinerReadings() {
        Panel weekly = Panel.of("name=shops", "step=1w", "values.combine=sum");
        editor.apply(weekly, Catalog.EMPTY);
        DefinedPanel ofDays = editor.apply(Panel.of(weekly.settings().assign("values.interval=1d")), Catalog.EMPTY);

        assertThatThrownBy(() -> editor.apply(weekly, Catalog.EMPTY))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--set values.interval=1d");
        assertThat(editor.apply(panels.withRunningInterval(weekly), Catalog.EMPTY))
                .isSameAs(ofDays);
    }

    @Test
    void seriesThatWouldOverfillAShardAreRefusedEvenIfTheyComeInParts() {
        Panel far = Panel.of(DAILY.settings().assign("horizon=400"));
        String[] max = IntStream.range(0, IntakeLimits.maxSeries(far))
                .mapToObj(Integer::toString)
                .toArray(String[]::new);
        DefinedPanel full = editor.apply(far, catalog(max));

        assertThatThrownBy(() -> editor.applyKeepingSeries(far, catalog("one more")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("shards: 4");
        assertThat(panels.require("shops")).isSameAs(full);
    }

    @Test
    void deletingFreesOnlyThatPanelsRecordsAndItsNameCanBeUsedAgain() {
        DefinedPanel first = editor.apply(DAILY, catalog("a"));
        editor.apply(Panel.of("name=shops2", "step=1d"), catalog("a"));
        try (Transaction transaction = Transaction.begin(cluster, "test")) {
            for (Topic topic : List.of(Topic.FRAMES, Topic.FORECASTS, Topic.ALERTS)) {
                transaction.send(topic, new Keyed("shops/x", new byte[1]));
                transaction.send(topic, new Keyed("shops2/x", new byte[1]));
            }
            transaction.commit();
        }

        assertThat(editor.delete("shops")).isTrue();

        assertThat(panels.find("shops")).isEmpty();
        assertThat(SharedCluster.liveKeys(cluster, Topic.SERIES)).containsExactly("shops2/a");
        for (Topic topic : List.of(Topic.FRAMES, Topic.FORECASTS, Topic.ALERTS)) {
            assertThat(SharedCluster.liveKeys(cluster, topic)).containsExactly("shops2/x");
        }
        assertThat(editor.delete("shops")).isFalse();
        DefinedPanel second = editor.apply(Panel.of("name=shops", "step=1w"), Catalog.EMPTY);
        assertThat(second.id().generation()).isGreaterThan(first.id().generation());
    }

    private static Catalog catalog(String... ids) {
        return Catalog.of(Stream.of(ids)
                .map(id -> new Catalog.Entry(id, Map.of("town", "town of " + id), List.of("a")))
                .toList());
    }
}

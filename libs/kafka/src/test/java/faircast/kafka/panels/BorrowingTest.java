package faircast.kafka.panels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.SharedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.related.RelatedView;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class BorrowingTest {
    private static final Panel PLAIN = Panel.of("name=flu", "step=1d");
    private static final Panel BORROWING = Panel.of("name=flu", "step=1d", "training.related=past");

    private Cluster cluster;
    private Panels panels;
    private PanelEditor editor;

    @BeforeEach
    void connect() {
        cluster = Cluster.connect(SharedCluster.connection());
        panels = Panels.follow(cluster);
        editor = new PanelEditor(cluster, panels);
    }

    @AfterEach
    void close() {
        panels.close();
        cluster.close();
    }

    @Test
    void theLargestRelatedSeriesArriveWholeAndLeaveNoChunkBehind() {
        Dataset largest = related("1d", 5_000);
        PanelId id = editor.withRelated(largest).apply(BORROWING, Catalog.EMPTY).id();
        assertThat(read(id).orElseThrow().frames().get(4_999).values())
                .isEqualTo(largest.frames().get(4_999).values());

        editor.withRelated(related("1d", 3)).apply(BORROWING, Catalog.EMPTY);
        assertThat(read(id).orElseThrow().frames()).hasSize(3);
        assertThat(SharedCluster.liveKeys(cluster, Topic.RELATED)).containsExactly(id.keyPrefix() + 0);

        editor.apply(PLAIN, Catalog.EMPTY);
        assertThat(read(id)).isEmpty();
        assertThat(SharedCluster.liveKeys(cluster, Topic.RELATED)).isEmpty();
    }

    @Test
    void theyGoWithTheirPanel() {
        editor.withRelated(related("1d", 100)).apply(BORROWING, Catalog.EMPTY);
        assertThat(SharedCluster.liveKeys(cluster, Topic.RELATED)).hasSize(2);

        editor.delete("flu");

        assertThat(SharedCluster.liveKeys(cluster, Topic.RELATED)).isEmpty();
    }

    @Test
    void aSettingAndSeriesThatDoNotAgreeAreRefused() {
        assertRefused(editor, BORROWING, "needs its series");
        assertRefused(editor.withRelated(related("1d", 3)), PLAIN, "needs the setting training.related");
        assertRefused(editor.withRelated(related("1w", 3)), BORROWING, "past has steps of 1w");
        assertRefused(editor.withRelated(related("1d", 5_001)), BORROWING, "at most 5000000 values");
        assertThat(panels.all()).isEmpty();
    }

    private static void assertRefused(PanelEditor editor, Panel panel, String words) {
        assertThatThrownBy(() -> editor.apply(panel, Catalog.EMPTY))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    private Optional<Dataset> read(PanelId panel) {
        RelatedView view = new RelatedView(cluster.wire());
        Follower.start(cluster, view, Topic.RELATED).close();
        return view.of(panel);
    }

    /** Of 1,000 series. */
    private static Dataset related(String step, int steps) {
        Random random = new Random(1);
        List<String> series =
                IntStream.range(1_000, 2_000).mapToObj(Integer::toString).toList();
        List<Frame> frames = IntStream.range(0, steps)
                .mapToObj(at ->
                        new Frame(at, series, random.doubles(series.size()).toArray()))
                .toList();
        return new Dataset(Panel.of("name=past", "step=" + step), Catalog.EMPTY, series, frames);
    }
}

package faircast.kafka.feed;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.Observation;
import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.SharedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class SenderTest {
    private static final DefinedPanel DEFINED = new DefinedPanel(
            new PanelId("p", 1), 1, Panel.of("name=p", "step=1y", "history=3", "covariates=x"), Catalog.EMPTY);

    @Test
    void valuesTooOldAreSkippedAndOnlyOpenStepsGetNulls() {
        List<Frame> frames = LongStream.rangeClosed(2017, 2021)
                .mapToObj(year ->
                        new Frame(year, List.of("a", "b"), new double[] {year, Double.NaN}, Map.of("x", new double[] {
                            7, Double.NaN
                        })))
                .toList();
        try (Cluster cluster = Cluster.connect(SharedCluster.connection());
                Sender sender = new Sender(cluster);
                TopicReader reader = new TopicReader(cluster, Topic.OBSERVATIONS)) {
            close(cluster, frames.get(3));

            assertThat(sender.send(DEFINED, frames, Sender.Blanks.KEEP, Progress.SILENT))
                    .isEqualTo(new Sender.Sent(4, 1, 1, 3, 0));

            List<Observation> sent = new ArrayList<>();
            reader.readToEnd(record ->
                    sent.add(new ObservationCodec(cluster.wire()).decode(record.value(), panel -> ZoneOffset.UTC)));
            assertThat(sent)
                    .filteredOn(observation -> observation.getSeries().equals("a"))
                    .allMatch(observation -> observation.getCovariates().equals(Map.of("x", 7.0)))
                    .extracting(Observation::getValue)
                    .containsExactly(2018.0, 2019.0, 2020.0, 2021.0);
            assertThat(sender.send(DEFINED, frames, Sender.Blanks.WITHDRAW, Progress.SILENT))
                    .isEqualTo(new Sender.Sent(4, 4, 1, 0, 0));
        }
    }

    private static void close(Cluster cluster, Frame frame) {
        try (Transaction transaction = Transaction.begin(cluster, "test")) {
            new FrameCodec(cluster.wire())
                    .encode(DEFINED.id(), "0", frame)
                    .forEach(record -> transaction.send(Topic.FRAMES, record));
            transaction.commit();
        }
    }
}

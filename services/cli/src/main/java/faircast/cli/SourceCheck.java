package faircast.cli;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.source.Source;
import faircast.kafka.source.SourceMapper;
import faircast.kafka.source.SourceTopics;
import faircast.kafka.source.TopicSample;
import faircast.kafka.source.Trial;
import faircast.kafka.wire.RecordFields;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

/** Tries a panel's source on its topic's newest records, so that a wrong field is heard of now, and not from the rejects. */
final class SourceCheck {
    private static final int SAMPLE = 200;

    private SourceCheck() {}

    /** What to tell the user. The panel has been applied, so a topic that cannot be looked at is no failure. */
    static List<String> run(DefinedPanel defined, Cluster cluster) {
        Optional<String> topic = Source.topicOf(defined.panel());
        if (topic.isEmpty()) {
            return List.of();
        }
        try (SourceTopics topics = new SourceTopics(cluster.connection())) {
            return List.of(topics.layoutOf(topic.get())
                    .map(layout -> tried(defined, cluster, layout))
                    .orElseGet(() -> missing(topic.get(), cluster, topics)));
        } catch (KafkaException | RegistryUnavailableException e) {
            return List.of("cannot look at the topic " + topic.get() + ": "
                    + Cluster.refusalBehind(e).orElse(Objects.toString(e.getMessage())));
        }
    }

    private static String missing(String topic, Cluster cluster, SourceTopics topics) {
        if (!cluster.isEmbedded()) {
            return "the panel waits, as " + topics.unknown(topic).getMessage();
        }
        topics.create(topic);
        return "created the topic " + topic;
    }

    private static String tried(DefinedPanel defined, Cluster cluster, SourceTopics.Layout layout) {
        SourceMapper mapper = new SourceMapper(
                defined.panel(),
                defined.catalog(),
                new RecordFields(cluster.wire().registry()));
        Trial trial = Trial.of(TopicSample.newest(cluster, layout, SAMPLE), mapper);
        String remedy = trial.firstProblem()
                .map(problem -> ". Mend the source, and run \"faircast rejects resend\".")
                .orElse("");
        return "reads " + Source.topicOf(defined.panel()).orElseThrow() + ": " + trial.describe() + remedy;
    }
}

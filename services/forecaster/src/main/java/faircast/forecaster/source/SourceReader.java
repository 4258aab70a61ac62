package faircast.forecaster.source;

import faircast.core.InputException;
import faircast.forecaster.runtime.ProcessContext;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.source.Source;
import faircast.kafka.source.SourceMapper;
import faircast.kafka.source.SourceTopics;
import faircast.kafka.wire.RecordFields;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that reads one version of one panel's source. After any failure it starts again from what was committed. */
final class SourceReader {
    private static final Logger LOG = LoggerFactory.getLogger(SourceReader.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration BETWEEN_LAYOUTS = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final SourceTopics topics;
    private final ProcessContext process;
    private final DefinedPanel defined;
    private final String topic;
    private final SourceReport report;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread thread;

    SourceReader(Cluster cluster, SourceTopics topics, ProcessContext process, DefinedPanel defined) {
        this.cluster = cluster;
        this.topics = topics;
        this.process = process;
        this.defined = defined;
        this.topic = Source.topicOf(defined.panel()).orElseThrow();
        this.report = new SourceReport(defined.id().name(), topic, process.meters());
        this.thread = new Thread(this::run, "source-" + defined.id().name());
        thread.setDaemon(true);
    }

    SourceReader start() {
        thread.start();
        return this;
    }

    DefinedPanel defined() {
        return defined;
    }

    SourceReport report() {
        return report;
    }

    /** It ends once the transaction that it is writing has. */
    void stop() {
        stopped.countDown();
    }

    boolean hasEnded() {
        return !thread.isAlive();
    }

    void awaitEnd(Duration most) throws InterruptedException {
        thread.join(most.toMillis());
        thread.interrupt();
    }

    private void run() {
        try {
            do {
                readUntilFailure();
            } while (!stopped.await(RETRY.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            LOG.debug("No longer reading {}", topic);
        }
    }

    private void readUntilFailure() {
        try {
            process.definitions().problem(defined.id().name()).ifPresent(problem -> {
                throw new InputException("the panel is not in effect (" + problem + ")");
            });
            read(topics.layoutOf(topic).orElseThrow(() -> new InputException("there is no topic " + topic)));
        } catch (InputException | KafkaException e) {
            if (stopped.getCount() > 0) {
                report.stoppedBy(
                        Cluster.refusalBehind(e).or(() -> Optional.of(Objects.toString(e.getMessage(), e.toString()))));
            }
        } catch (RuntimeException e) {
            LOG.error("The reader of {} failed, and will start again", topic, e);
            report.stoppedBy(Optional.of("its reader failed: " + e));
        }
    }

    /** Returns when it is stopped, or the topic has more partitions, or is another of the same name. */
    private void read(SourceTopics.Layout layout) {
        SourceMapper mapper = new SourceMapper(
                defined.panel(),
                defined.catalog(),
                new RecordFields(cluster.wire().registry()));
        String group = Source.groupOf(cluster.connection().prefix(), defined.id());
        try (SourceOutput output = new SourceOutput(cluster, defined.id().name(), process.codecs());
                SourceInput input = new SourceInput(
                        cluster,
                        group,
                        layout.partitions(),
                        mapper,
                        defined.panel().grid(),
                        report::lost)) {
            input.seekToCommitted();
            do {
                long until = System.nanoTime() + BETWEEN_LAYOUTS.toNanos();
                while (stopped.getCount() > 0 && System.nanoTime() - until < 0) {
                    output.add(input.poll());
                    report.count(output.commitIfDue(input.offsets(), input.group()));
                    report.stoppedBy(input.problem());
                }
            } while (stopped.getCount() > 0 && topics.layoutOf(topic).equals(Optional.of(layout)));
        }
    }
}

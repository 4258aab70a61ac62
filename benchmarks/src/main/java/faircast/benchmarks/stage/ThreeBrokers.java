package faircast.benchmarks.stage;

import faircast.embedded.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;

/** An ordinary Kafka cluster on loopback: three processes, each a broker and a controller, numbered from 0. */
public final class ThreeBrokers implements AutoCloseable {
    public static final int COUNT = 3;

    private static final Duration POLL = Duration.ofMillis(200);
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=%d
            log.dirs=%s
            listeners=PLAINTEXT://%s,CONTROLLER://%s
            controller.quorum.voters=%s
            controller.listener.names=CONTROLLER
            auto.create.topics.enable=false
            min.insync.replicas=2
            offsets.topic.num.partitions=3
            transaction.state.log.num.partitions=3
            log.cleaner.dedupe.buffer.size=33554432
            """;

    private final List<String> addresses = freeAddresses();
    private final List<String> controllers = freeAddresses();
    private final List<JavaProcess> nodes = new ArrayList<>();
    private final Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap()));

    /** Starts the release of Kafka that Faircast is built with. */
    public static ThreeBrokers start(Path directory) {
        return start(directory, JavaProcess.OUR_CLASS_PATH);
    }

    /** Starts the release of Kafka that is on a class path, and returns once all three have joined. */
    public static ThreeBrokers start(Path directory, String classPath) {
        ThreeBrokers brokers = new ThreeBrokers();
        try {
            brokers.launch(directory, classPath);
            brokers.awaitInSync();
            return brokers;
        } catch (RuntimeException e) {
            brokers.close();
            throw e;
        }
    }

    public String bootstrap() {
        return String.join(",", addresses);
    }

    public Admin admin() {
        return admin;
    }

    public JavaProcess node(int id) {
        return nodes.get(id);
    }

    public void requireAlive() {
        nodes.forEach(JavaProcess::requireAlive);
    }

    /** The node that leads a topic's first partition; -1 while none does. */
    public int leaderOf(String topic) {
        Node leader = partitionsOf(Set.of(topic)).get(0).leader();
        return leader == null ? -1 : leader.id();
    }

    public int activeController() {
        return Waits.answer(admin.describeMetadataQuorum().quorumInfo()).leaderId();
    }

    /** Waits until the others have fenced a node that is down. */
    public void awaitGone(int id) {
        Waits.until(
                "broker " + id + " to be fenced",
                POLL,
                () -> Waits.answer(admin.describeCluster().nodes()).stream().noneMatch(node -> node.id() == id));
    }

    /** Waits until every node is there, and every replica has caught up. */
    public void awaitInSync() {
        Waits.until("all replicas to be in sync", POLL, () -> {
            requireAlive();
            try {
                Set<String> topics = Waits.answer(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names());
                return Waits.answer(admin.describeCluster().nodes()).size() == COUNT
                        && partitionsOf(topics).stream()
                                .allMatch(partition -> partition.isr().size()
                                        == partition.replicas().size());
            } catch (RetriableException notYet) {
                return false;
            }
        });
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        nodes.forEach(JavaProcess::close);
    }

    private List<TopicPartitionInfo> partitionsOf(Set<String> topics) {
        return Waits.answer(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .toList();
    }

    private void launch(Path directory, String classPath) {
        String cluster = Uuid.randomUuid().toString();
        for (int id = 0; id < COUNT; id++) {
            String file = writeSettings(directory, id).toString();
            Path log = directory.resolve("broker-" + id + ".log");
            List<String> format =
                    List.of("kafka.tools.StorageTool", "format", "--cluster-id=" + cluster, "--config", file);
            new JavaProcess(JavaProcess.SHORT_LIVED, classPath, format, log).awaitSuccess();
            nodes.add(new JavaProcess(JavaProcess.SHORT_LIVED, classPath, List.of("kafka.Kafka", file), log));
        }
    }

    private Path writeSettings(Path directory, int id) {
        String voters = IntStream.range(0, COUNT)
                .mapToObj(voter -> voter + "@" + controllers.get(voter))
                .collect(Collectors.joining(","));
        Path data = directory.resolve("broker-" + id);
        try {
            return Files.writeString(
                    directory.resolve("broker-" + id + ".properties"),
                    SETTINGS.formatted(id, data, addresses.get(id), controllers.get(id), voters));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> freeAddresses() {
        return Stream.generate(() -> Loopback.HOST + ":" + Loopback.freePort())
                .distinct()
                .limit(COUNT)
                .toList();
    }
}

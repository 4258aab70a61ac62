package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.embedded.EmbeddedBroker;
import faircast.embedded.EmbeddedRegistry;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster of somebody else's, which refuses the topic settings that MSK Serverless does. */
class ManagedClusterTest {
    private static final List<String> REFUSED =
            List.of("segment.bytes", "segment.ms", "min.compaction.lag.ms", "delete.retention.ms");

    @TempDir
    private static Path directory;

    private static Managed managed;

    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            for (String setting : REFUSED) {
                if (request.configs().containsKey(setting) && !request.topic().startsWith("__")) {
                    throw new PolicyViolationException(setting + " cannot be set");
                }
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    private record Managed(EmbeddedBroker broker, EmbeddedRegistry schemas) implements Servers {
        @Override
        public String bootstrap() {
            return broker.bootstrap();
        }

        @Override
        public URI registry() {
            return schemas.address();
        }

        @Override
        public void close() {
            schemas.close();
            broker.close();
        }
    }

    @BeforeAll
    static void start() {
        EmbeddedBroker broker = EmbeddedBroker.start(directory.resolve("kafka"), 0, settings -> {
            settings.setProperty("create.topic.policy.class.name", Policy.class.getName());
            settings.remove("broker.rack");
        });
        managed = new Managed(broker, EmbeddedRegistry.start(directory.resolve("registry"), 0));
    }

    @AfterAll
    static void stop() {
        managed.close();
    }

    @Test
    void aRefusedSettingIsNamedWithTheWayToLeaveItOut() {
        Ran refused = Ran.of(
                "panel",
                "list",
                "--prefix=refused.",
                "--bootstrap=" + managed.bootstrap(),
                "--registry=" + managed.registry());

        assertThat(refused.err().lines()).singleElement().asString().contains("cannot be set", "topics.all.");
        assertThat(refused.code()).isEqualTo(2);
    }

    @Test
    void withThoseLeftOutItRunsAndTheDocsNameEveryInternalTopic() throws Exception {
        String leftOut =
                REFUSED.stream().map(setting -> "topics.all." + setting + "=\n").collect(Collectors.joining());
        String properties = "--client-properties=" + Files.writeString(directory.resolve("client.properties"), leftOut);
        Path data = Files.writeString(directory.resolve("sales.csv"), "year,sales\n2001,1\n2002,2\n2003,3\n");

        try (RunningServer server = new RunningServer(directory.resolve("data"), Optional.of(managed), properties);
                Admin admin = Admin.create(Map.of("bootstrap.servers", managed.bootstrap()))) {
            server.ok("send", data.toString());

            RunningServer.SOON.until(() -> server.tail("forecasts", "sales").contains("\"origin\":\"2003"));
            List<String> internal = admin.listTopics().names().get().stream()
                    .filter(name -> name.matches("faircast\\.\\w+-.*"))
                    .toList();
            assertThat(internal).isNotEmpty();
            assertThat(Files.readString(Path.of("../../docs/operations.md"))).contains(internal);
            assertThat(server.get("/api/status")).contains("Kafka 4.3 or later", "has one replica");
        }
    }
}

package faircast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** The Kafka and Confluent Schema Registry images that docker-compose.yml names. It needs Docker. */
final class ContainerServers implements Servers {
    private static final String INSIDE = "kafka:19092";
    private static final int REGISTRY_PORT = 8081;

    private final Network network = Network.newNetwork();
    private final KafkaContainer kafka = new KafkaContainer(imageOf("kafka"))
            .withNetwork(network)
            .withListener(INSIDE)
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
    private final GenericContainer<?> registry = new GenericContainer<>(imageOf("schema-registry"))
            .withNetwork(network)
            .withEnv("SCHEMA_REGISTRY_HOST_NAME", "schema-registry")
            .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://" + INSIDE)
            .withExposedPorts(REGISTRY_PORT)
            .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Duration.ofMinutes(3)));

    ContainerServers() {
        kafka.start();
        registry.start();
    }

    @Override
    public String bootstrap() {
        return kafka.getBootstrapServers();
    }

    @Override
    public URI registry() {
        return URI.create("http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT));
    }

    @Override
    public void close() {
        registry.stop();
        kafka.stop();
        network.close();
    }

    private static String imageOf(String service) {
        try {
            JsonNode compose = new YAMLMapper()
                    .readTree(Processes.ROOT.resolve("docker-compose.yml").toFile());
            String image = compose.get("services").get(service).get("image").asText();
            // A new container has no old volume to suit, so a variable takes its default.
            return image.replaceAll("\\$\\{\\w+:-([^}]*)}", "$1");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package faircast.kafka.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import faircast.core.InputException;
import faircast.embedded.EmbeddedRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegistryClientTest {
    private static final Schema PLAIN = Schema.create(Schema.Type.LONG);

    private final Map<String, String> answers = new ConcurrentHashMap<>();

    @Test
    void anOutageIsToldApartFromAnUnknownIdAndIdsSurviveIt(@TempDir Path directory) {
        RegistryClient client;
        URI address;
        int id;
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            address = registry.address();
            client = clientOf(address);
            id = client.idOf("a-value", PLAIN);
            assertThat(client.schemaOf(id + 1)).isEmpty();
        }

        assertThat(client.schemaOf(id)).contains(PLAIN);
        assertThatThrownBy(() -> client.schemaOf(id + 2)).isInstanceOf(RegistryUnavailableException.class);

        try (EmbeddedRegistry again = EmbeddedRegistry.start(directory, address.getPort())) {
            assertThat(clientOf(again.address()).schemaOf(id)).contains(PLAIN);
            assertThat(client.idOf("b-value", PLAIN)).isEqualTo(id);
            assertThat(client.idOf("c-value", Schema.create(Schema.Type.INT))).isEqualTo(id + 1);
        }
    }

    @Test
    void aServerThatIsNoRegistryCountsAsAnOutage(@TempDir Path directory) {
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            RegistryClient client = clientOf(registry.address().resolve("/elsewhere"));

            assertThatThrownBy(() -> client.schemaOf(1)).isInstanceOf(RegistryUnavailableException.class);
        }
    }

    @Test
    void anIncompatibleSchemaIsRefused(@TempDir Path directory) {
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            RegistryClient client = clientOf(registry.address());
            client.idOf("a-value", PLAIN);

            assertThatThrownBy(() -> client.idOf("a-value", Schema.create(Schema.Type.STRING)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("not compatible");
        }
    }

    @Test
    void aRefusalIsGivenInTheRegistrysOwnWords(@TempDir Path directory) {
        Schema badlyNamed = new Schema.Parser(NameValidator.NO_VALIDATION)
                .parse("{\"type\":\"enum\",\"name\":\"a-b\",\"symbols\":[\"A\"]}");
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            assertThatThrownBy(() -> clientOf(registry.address()).idOf("a-value", badlyNamed))
                    .hasMessageContainingAll("42201", "Invalid schema");
        }
    }

    @Test
    void aSchemaIsReadWithThoseThatItRefersTo() throws IOException {
        answers.put("/schemas/ids/5", """
                {"schema": "[\\"null\\", \\"Lane\\"]", "references": [{"name": "Lane", "subject": "road lane", "version": 2}]}""");
        answers.put("/subjects/road lane/versions/2", """
                {"schema": "{\\"type\\": \\"fixed\\", \\"name\\": \\"Lane\\", \\"size\\": 3}"}""");

        withScriptedRegistry(client -> assertThat(
                        client.schemaOf(5).orElseThrow().getTypes().get(1).getFixedSize())
                .isEqualTo(3));
    }

    @Test
    void oneForbiddenSchemaIsUnknownButLostCredentialsAreAnOutage() throws IOException {
        answers.put("/subjects/a-value", "{\"id\": 1}");
        answers.put("/schemas/ids/1", "{}");

        withScriptedRegistry(client -> {
            client.idOf("a-value", PLAIN);
            assertThat(client.schemaOf(2)).isEmpty();

            answers.clear();
            assertThatThrownBy(() -> client.schemaOf(3)).isInstanceOf(RegistryUnavailableException.class);
        });
    }

    /** A registry that gives the {@link #answers}, and forbids all else. */
    private void withScriptedRegistry(Consumer<RegistryClient> test) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            exchange.sendResponseHeaders(answers.containsKey(path) ? 200 : 403, 0);
            exchange.getResponseBody().write(answers.getOrDefault(path, "{}").getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        server.start();
        try {
            test.accept(clientOf(
                    URI.create("http://127.0.0.1:" + server.getAddress().getPort())));
        } finally {
            server.stop(0);
        }
    }

    @Test
    void credentialsBecomeAHeaderAndAreNeverPrinted() {
        RegistryAccess access = new RegistryAccess(Map.of("basic.auth.user.info", "ann:secret"));

        assertThat(access.authorization()).contains("Basic YW5uOnNlY3JldA==");
        assertThat(access.toString()).doesNotContain("secret");
    }

    private static RegistryClient clientOf(URI address) {
        return new RegistryClient(address, new RegistryAccess(Map.of()));
    }
}

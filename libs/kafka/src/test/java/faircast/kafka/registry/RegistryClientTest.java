package faircast.kafka.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.embedded.EmbeddedRegistry;
import faircast.kafka.registry.ScriptedServer.Reply;
import java.net.URI;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    void aSchemaIsReadWithThoseThatItRefersTo() {
        answers.put("/schemas/ids/5", """
                {"schema": "[\\"null\\", \\"Lane\\"]", "references": [{"name": "Lane", "subject": "road lane", "version": 2}]}""");
        answers.put("/subjects/road lane/versions/2", """
                {"schema": "{\\"type\\": \\"fixed\\", \\"name\\": \\"Lane\\", \\"size\\": 3}"}""");

        withScriptedRegistry(client -> assertThat(
                        client.schemaOf(5).orElseThrow().getTypes().get(1).getFixedSize())
                .isEqualTo(3));
    }

    @Test
    void oneForbiddenSchemaIsUnknownButLostCredentialsAreAnOutage() {
        answers.put("/subjects/a-value", "{\"id\": 1}");
        answers.put("/schemas/ids/1", ScriptedServer.A_SCHEMA.body());

        withScriptedRegistry(client -> {
            client.idOf("a-value", PLAIN);
            assertThat(client.schemaOf(2)).isEmpty();

            answers.clear();
            assertThatThrownBy(() -> client.schemaOf(3)).isInstanceOf(RegistryUnavailableException.class);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {409, 500})
    void theLoserOfARaceToRegisterFindsTheWinnersId(int status) {
        Iterator<Reply> lookUps =
                List.of(ScriptedServer.NO_SCHEMA, ScriptedServer.A_SCHEMA).iterator();
        try (ScriptedServer registry = new ScriptedServer(
                request -> request.path().endsWith("/versions") ? new Reply(status, "{}") : lookUps.next())) {
            assertThat(clientOf(registry.address()).idOf("a-value", PLAIN)).isEqualTo(1);
        }
    }

    /** A registry that gives the {@link #answers}, and forbids all else. */
    private void withScriptedRegistry(Consumer<RegistryClient> test) {
        try (ScriptedServer registry = new ScriptedServer(request -> new Reply(
                answers.containsKey(request.path()) ? 200 : 403, answers.getOrDefault(request.path(), "{}")))) {
            test.accept(clientOf(registry.address()));
        }
    }

    private static RegistryClient clientOf(URI address) {
        return new RegistryClient(address, new RegistryAccess(Map.of()));
    }
}

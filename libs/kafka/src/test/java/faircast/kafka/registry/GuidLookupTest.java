package faircast.kafka.registry;

import static faircast.kafka.registry.ScriptedServer.A_SCHEMA;
import static faircast.kafka.registry.ScriptedServer.NO_SCHEMA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.kafka.registry.ScriptedServer.Reply;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuidLookupTest {
    private static final Schema PLAIN = Schema.create(Schema.Type.LONG);
    private static final UUID GUID = new UUID(1, 2);

    @AutoClose
    private final ScriptedServer registry = new ScriptedServer(request -> A_SCHEMA);

    private final ScriptedClient scripted = new ScriptedClient(registry);
    private final RegistryClient client = scripted.client;

    @BeforeEach
    void register() {
        client.idOf("a-value", PLAIN);
    }

    @Test
    void anUnknownGuidIsAskedForOnceASecondAndAKnownOneOnce() {
        answerGuidsWith(NO_SCHEMA);
        assertThat(client.schemaOfGuid(GUID)).isEmpty();
        answerGuidsWith(A_SCHEMA);
        assertThat(client.schemaOfGuid(GUID)).isEmpty();

        scripted.after(2);
        assertThat(client.schemaOfGuid(GUID)).contains(PLAIN);
        assertThat(client.schemaOfGuid(GUID)).contains(PLAIN);
        assertThat(registry.requests).hasSize(3);
        assertThat(registry.last().path()).isEqualTo("/schemas/guids/00000000-0000-0001-0000-000000000002");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 400, 404, 405, 501})
    void aRegistryThatAnswersByIdAloneIsNotWaitedForUntilItIsUpgraded(int status) {
        answerGuidsWith(new Reply(status, "{\"error_code\": " + status + "}"));
        assertThatThrownBy(() -> client.schemaOfGuid(GUID)).isInstanceOf(UnsupportedOperationException.class);
        registry.requests.clear();
        assertThatThrownBy(() -> client.schemaOfGuid(new UUID(3, 4))).isInstanceOf(UnsupportedOperationException.class);
        assertThat(registry.requests).isEmpty();

        answerGuidsWith(A_SCHEMA);
        scripted.after(2);
        assertThat(client.schemaOfGuid(GUID)).contains(PLAIN);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 408, 429, 500, 503})
    void aPassingFailureIsAnOutage(int status) {
        answerGuidsWith(new Reply(status, "{}"));

        assertThatThrownBy(() -> client.schemaOfGuid(GUID)).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void aProxyWithNoRegistryBehindItIsAnOutageEvenAsTheRegistryReturns() {
        Reply noRoute = new Reply(404, "no route");
        Iterator<Reply> replies =
                List.of(noRoute, noRoute, noRoute, A_SCHEMA, A_SCHEMA).iterator();
        registry.script = request -> replies.next();

        assertThatThrownBy(() -> client.schemaOfGuid(GUID)).isInstanceOf(RegistryUnavailableException.class);
        assertThat(client.schemaOfGuid(GUID)).contains(PLAIN);
    }

    @Test
    void aForbiddenGuidIsUnknown() {
        answerGuidsWith(new Reply(403, "{}"));

        assertThat(client.schemaOfGuid(GUID)).isEmpty();
    }

    @Test
    void aCacheForgetsOnceItIsFull() {
        BoundedCache<Integer, Integer> cache = new BoundedCache<>();
        int keys = 3 * BoundedCache.MAX_ENTRIES + 1;
        IntStream.range(0, keys).forEach(key -> cache.get(key, same -> same));

        assertThat(IntStream.range(0, keys).filter(key -> cache.find(key) != null))
                .hasSizeLessThanOrEqualTo(BoundedCache.MAX_ENTRIES)
                .contains(keys - 1);
    }

    private void answerGuidsWith(Reply reply) {
        registry.script = request -> request.path().contains("/guids/") ? reply : A_SCHEMA;
    }
}

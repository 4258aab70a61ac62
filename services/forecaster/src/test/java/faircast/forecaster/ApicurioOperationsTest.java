package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.Observation;
import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.embedded.EmbeddedBroker;
import faircast.kafka.cluster.Connection;
import faircast.kafka.registry.RegistryAccess;
import faircast.kafka.registry.RegistryClient;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.registry.SchemaRegistry;
import faircast.kafka.wire.Keyed;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The registry client, and the forecaster, against a registry that others wrote. */
class ApicurioOperationsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Schema PLAIN = Schema.create(Schema.Type.LONG);

    @AutoClose
    private static Apicurio apicurio;

    @AutoClose
    private static EmbeddedBroker broker;

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        apicurio = new Apicurio(directory);
        broker = EmbeddedBroker.start(directory.resolve("kafka"), 0);
        apicurio.awaitReady();
    }

    @Test
    void aSchemaIsRegisteredOnceAndReadByAnotherClient() throws Exception {
        int id = client().idOf("once-value", PLAIN);

        assertThat(client().idOf("once-value", PLAIN)).isEqualTo(id);
        assertThat(apicurio.call("GET", "/subjects/once-value/versions", "").body())
                .isEqualTo("[1]");
        assertThat(client().schemaOf(id)).contains(PLAIN);
        assertThat(client().schemaOf(1_000_000)).isEmpty();
    }

    @Test
    void processesThatStartTogetherAllGetOneId() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<SchemaRegistry> clients =
                Stream.generate(ApicurioOperationsTest::client).limit(2).toList();
        try {
            for (int round = 0; round < 4; round++) {
                Schema schema = Schema.createFixed("Race" + round, null, null, 1);
                Set<Integer> ids = new HashSet<>();
                for (Future<Integer> id : threads.invokeAll(clients.stream()
                        .<Callable<Integer>>map(client -> () -> client.idOf(schema.getName(), schema))
                        .toList())) {
                    ids.add(id.get());
                }
                assertThat(ids).hasSize(1);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void anIncompatibleSchemaIsRefused() throws Exception {
        client().idOf("strict-value", PLAIN);
        apicurio.call("PUT", "/config/strict-value", "{\"compatibility\": \"BACKWARD\"}");

        assertThatThrownBy(() -> client().idOf("strict-value", Schema.create(Schema.Type.STRING)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not compatible");
    }

    @Test
    void referencesAreFollowedAndAJsonSchemaIsNotTakenForAvro() throws Exception {
        client().idOf("road lane", Schema.createFixed("Lane", null, null, 3));
        int road = register(
                "road",
                Map.of(
                        "schema",
                        "{\"type\":\"record\",\"name\":\"Road\",\"fields\":[{\"name\":\"lane\",\"type\":\"Lane\"}]}",
                        "references",
                        List.of(Map.of("name", "Lane", "subject", "road lane", "version", 1))));
        int json = register(
                "json",
                Map.of(
                        "schema", "{\"$schema\":\"http://json-schema.org/draft-07/schema#\",\"type\":\"string\"}",
                        "schemaType", "JSON"));

        assertThat(client().schemaOf(road)
                        .orElseThrow()
                        .getField("lane")
                        .schema()
                        .getFixedSize())
                .isEqualTo(3);
        assertThat(client().schemaOf(json)).isEmpty();
    }

    @Test
    void anAddressWithoutThePathSaysWhereTheApiIs() {
        assertThatThrownBy(() -> clientOf(apicurio.address().resolve("/")).idOf("a-value", PLAIN))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("/apis/ccompat/v6");
    }

    @Test
    void theForecasterReadsAProducersSchemaAfterARestartAndRejectsAGuid(@TempDir Path state) {
        Dataset data = Data.roads(6, 20);
        List<Data.Cell> cells = Data.cells(data);
        Connection connection =
                Connection.to(broker.bootstrap(), apicurio.address()).withPartitions(1);
        try (Installation before = new Installation(connection)) {
            before.apply(data);
            before.send(data, cells.subList(0, 60));
            before.start("one", state);
            before.readForecasts(60);
        }
        String theirs = Observation.getClassSchema().toString().replaceFirst("\"doc\":\"", "$0Theirs. ");
        int id = client().idOf("faircast.observations-value", new Schema.Parser().parse(theirs));

        try (Installation after = new Installation(connection)) {
            after.send(
                    0, HeaderFramed.of(cells.get(0).encode(data.panel(), after.codecs.observations()), new UUID(1, 2)));
            for (Data.Cell cell : cells.subList(60, 120)) {
                Keyed record = cell.encode(data.panel(), after.codecs.observations());
                assertThat(ByteBuffer.wrap(record.value()).getInt(1)).isNotEqualTo(id);
                ByteBuffer.wrap(record.value()).putInt(1, id);
                after.send(0, record);
            }
            after.start("one", state);

            assertThat(after.readForecasts(120)).isEqualTo(Data.expected(data));
            after.readUntil(() -> !after.rejects.isEmpty());
            assertThat(after.rejects)
                    .singleElement()
                    .asString()
                    .contains("unknown-schema", "does not look schemas up by GUID");
        }
    }

    private static int register(String subject, Map<String, ?> body) throws Exception {
        String answer = apicurio.call("POST", "/subjects/" + subject + "/versions", JSON.writeValueAsString(body))
                .body();
        return JSON.readTree(answer).required("id").asInt();
    }

    private static SchemaRegistry client() {
        return clientOf(apicurio.address());
    }

    private static SchemaRegistry clientOf(URI address) {
        return new RegistryClient(address, new RegistryAccess(Map.of()));
    }
}

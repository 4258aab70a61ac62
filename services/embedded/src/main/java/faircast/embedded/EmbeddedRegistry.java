package faircast.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.Schema;

/** The part of the REST API of Confluent's Schema Registry that producers and consumers use, for Avro. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

    private final SchemaStore store;
    private final Javalin server;

    private EmbeddedRegistry(SchemaStore store) {
        this.store = store;
        this.server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            route(config.routes);
        });
    }

    /** Starts on a port, or on any free one for 0, with the schemas that the directory already holds. */
    public static EmbeddedRegistry start(Path directory, int wantedPort) {
        int port = Loopback.claim(wantedPort, "the schema registry", "--registry-port");
        EmbeddedRegistry registry = new EmbeddedRegistry(new SchemaStore(directory));
        registry.server.start(Loopback.HOST, port);
        return registry;
    }

    public URI address() {
        return URI.create("http://" + Loopback.HOST + ":" + server.port());
    }

    @Override
    public void close() {
        server.stop();
    }

    private void route(RoutesConfig routes) {
        routes.before(EmbeddedRegistry::refuseWebPages);
        routes.get("/", call -> reply(call, Map.of()));
        routes.get("/config", call -> reply(call, Map.of("compatibilityLevel", "BACKWARD")));
        routes.get("/config/{subject}", call -> reply(call, Map.of("compatibilityLevel", "BACKWARD")));
        routes.get("/schemas/types", call -> reply(call, List.of("AVRO")));
        routes.get("/schemas/ids/{id}", call -> replySchema(call, withId(call).get(0)));
        routes.get("/schemas/guids/{guid}", call -> replySchema(call, store.withGuid(call.pathParam("guid"))));
        routes.get(
                "/schemas/ids/{id}/schema",
                call -> replyText(call, withId(call).get(0).schema()));
        routes.get("/schemas/ids/{id}/versions", call -> reply(call, withId(call)));
        routes.get("/subjects", call -> reply(call, subjects()));
        routes.get("/subjects/{subject}/versions", call -> reply(call, versionNumbers(call)));
        routes.get("/subjects/{subject}/versions/{version}", call -> replyVersion(call, version(call)));
        routes.get(
                "/subjects/{subject}/versions/{version}/schema",
                call -> replyText(call, version(call).schema()));
        routes.post("/subjects/{subject}", call -> replyVersion(call, store.find(subject(call), schema(call))));
        routes.post(
                "/subjects/{subject}/versions",
                call -> replyVersion(call, store.register(subject(call), schema(call))));
        routes.post("/compatibility/subjects/{subject}/versions/{version}", this::checkCompatibility);
        routes.exception(RegistryException.class, (refusal, call) -> {
            call.status(refusal.status());
            reply(call, Map.of("error_code", refusal.code(), "message", String.valueOf(refusal.getMessage())));
        });
    }

    /** A page in a browser on this machine can reach loopback too, and must not be able to register schemas. */
    private static void refuseWebPages(Context call) {
        if (call.header("Origin") != null
                || !LOCAL_HOST.matcher(String.valueOf(call.host())).matches()) {
            throw new RegistryException(RegistryException.FORBIDDEN, "This registry serves only local programs.");
        }
    }

    private void checkCompatibility(Context call) {
        List<String> conflicts = SchemaStore.conflicts(schema(call), version(call));
        reply(call, Map.of("is_compatible", conflicts.isEmpty(), "messages", conflicts));
    }

    private List<String> subjects() {
        return store.all().stream()
                .map(SchemaStore.Version::subject)
                .distinct()
                .sorted()
                .toList();
    }

    private List<Integer> versionNumbers(Context call) {
        return store.versionsOf(subject(call)).stream()
                .map(SchemaStore.Version::version)
                .toList();
    }

    private List<SchemaStore.Version> withId(Context call) {
        return store.withId(call.pathParam("id"));
    }

    private SchemaStore.Version version(Context call) {
        List<SchemaStore.Version> versions = store.versionsOf(subject(call));
        String wanted = call.pathParam("version");
        if (wanted.equals("latest") || wanted.equals("-1")) {
            return versions.get(versions.size() - 1);
        }
        if (!wanted.matches("[1-9]\\d{0,8}")) {
            throw new RegistryException(RegistryException.INVALID_VERSION, "'" + wanted + "' is not a version.");
        }
        if (Integer.parseInt(wanted) > versions.size()) {
            throw new RegistryException(RegistryException.VERSION_NOT_FOUND, "Version " + wanted + " not found.");
        }
        return versions.get(Integer.parseInt(wanted) - 1);
    }

    private static String subject(Context call) {
        return call.pathParam("subject");
    }

    private static Schema schema(Context call) {
        try {
            JsonNode body = JSON.readTree(call.bodyAsBytes());
            if (!body.path("schemaType").asText("AVRO").equals("AVRO")
                    || !body.path("references").isEmpty()) {
                throw new IOException("this registry takes only Avro schemas, without references");
            }
            return new Schema.Parser().parse(body.path("schema").asText());
        } catch (IOException | RuntimeException e) {
            throw new RegistryException(RegistryException.INVALID_SCHEMA, "Invalid schema: " + e.getMessage());
        }
    }

    private static void replySchema(Context call, SchemaStore.Version version) {
        reply(call, Map.of("schema", version.schema(), "guid", version.guid()));
    }

    private static void replyVersion(Context call, SchemaStore.Version version) {
        reply(call, JSON.<ObjectNode>valueToTree(version).put("guid", version.guid()));
    }

    private static void reply(Context call, Object body) {
        replyText(call, JSON.valueToTree(body).toString());
    }

    private static void replyText(Context call, String json) {
        call.contentType(MEDIA_TYPE).result(json.getBytes(StandardCharsets.UTF_8));
    }
}

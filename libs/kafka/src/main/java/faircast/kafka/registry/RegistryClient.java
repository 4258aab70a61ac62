package faircast.kafka.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.InputException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A registry over HTTP. Ids never change, so each answer is kept, and an outage stops only schemas not seen before. */
public final class RegistryClient implements SchemaRegistry {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    /** No such subject, version or schema. Any other 404 may be from a server that is no registry. */
    private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);
    /**
     * How long an unknown id is cached. A run of records with one unknown id would otherwise cost a call each, on a
     * stream thread.
     */
    private static final Duration MISSES_KEPT = Duration.ofSeconds(1);

    // Both attempts together stay well inside a stream thread's transaction timeout of ten seconds.
    private static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final int ATTEMPTS = 2;

    private final String address;
    private final Optional<String> authorization;
    private final HttpClient http;
    private final Map<Subject, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<Integer, Long> missedAt = new ConcurrentHashMap<>();

    private record Subject(String name, Schema schema) {}

    private record Answer(int status, JsonNode body) {
        boolean isNotFound() {
            return status == 404 && NOT_FOUND.contains(body.path("error_code").asInt());
        }
    }

    public RegistryClient(URI address, RegistryAccess access) {
        this.address = address.toString().replaceAll("/+$", "");
        this.authorization = access.authorization();
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .sslContext(access.tls())
                .build();
    }

    @Override
    public int idOf(String subject, Schema schema) {
        return ids.computeIfAbsent(new Subject(subject, schema), this::findOrRegister);
    }

    @Override
    public Optional<Schema> schemaOf(int id) {
        Schema known = schemas.get(id);
        if (known != null) {
            return Optional.of(known);
        }
        missedAt.values().removeIf(nanos -> System.nanoTime() - nanos > MISSES_KEPT.toNanos());
        if (missedAt.containsKey(id)) {
            return Optional.empty();
        }
        Optional<Schema> fetched =
                read("/schemas/ids/" + id, new Schema.Parser().setValidateDefaults(false), new HashSet<>());
        fetched.ifPresentOrElse(schema -> schemas.put(id, schema), () -> missedAt.put(id, System.nanoTime()));
        return fetched;
    }

    /** Looks before it registers, so that credentials that may only read are enough once the schemas are in. */
    private int findOrRegister(Subject subject) {
        String path = pathOf(subject.name());
        String body = JSON.createObjectNode()
                .put("schema", portable(subject.schema()))
                .toString();
        Answer answer = send(request(path).POST(HttpRequest.BodyPublishers.ofString(body)));
        if (answer.isNotFound()) {
            answer = send(request(path + "/versions").POST(HttpRequest.BodyPublishers.ofString(body)));
        }
        if (answer.status() == 409) {
            throw new InputException("the registry holds a schema under " + subject.name()
                    + " that this release's is not compatible with; use another --prefix, or remove that subject");
        }
        int id = field(answer, "id").asInt();
        schemas.putIfAbsent(id, subject.schema());
        return id;
    }

    /** Reads a schema, after those that it refers to, so that the parser knows their types. */
    private Optional<Schema> read(String path, Schema.Parser parser, Set<String> referred) {
        Answer answer = send(request(path).GET());
        if (answer.isNotFound() || (answer.status() == 403 && mayReadOurOwn())) {
            return Optional.empty();
        }
        String text = field(answer, "schema").asText();
        for (JsonNode reference : answer.body().path("references")) {
            String other = pathOf(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (referred.add(other) && read(other, parser, referred).isEmpty()) {
                return Optional.empty();
            }
        }
        try {
            return Optional.of(parser.parse(text));
        } catch (RuntimeException notAvro) {
            return Optional.empty();
        }
    }

    /**
     * Whether one of our own schemas can still be read. If so, a 403 is about one schema and its record is rejected; if
     * not, the credentials have stopped working.
     */
    private boolean mayReadOurOwn() {
        return ids.values().stream()
                .limit(1)
                .anyMatch(id -> send(request("/schemas/ids/" + id).GET()).status() == 200);
    }

    private static String pathOf(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** The schema as it is in its file, without the hints that the Java code generator adds. */
    private static String portable(Schema schema) {
        return schema.toString()
                .replace(",\"avro.java.string\":\"String\"", "")
                .replace("{\"type\":\"string\"}", "\"string\"");
    }

    private JsonNode field(Answer answer, String name) {
        if (answer.status() == 401 || answer.status() == 403) {
            throw unavailable("refused our credentials (HTTP " + answer.status() + ")", null);
        }
        if (answer.body().has("error_code")) {
            String why = answer.body().path("message").asText();
            throw unavailable("refused the request (error " + answer.body().get("error_code") + "): " + why, null);
        }
        if (answer.status() != 200 || !answer.body().hasNonNull(name)) {
            throw unavailable("did not answer as a schema registry does (HTTP " + answer.status() + ")", null);
        }
        return answer.body().get(name);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(TIMEOUT)
                .header("Content-Type", MEDIA_TYPE)
                .header("Accept", MEDIA_TYPE);
        authorization.ifPresent(value -> request.header("Authorization", value));
        return request;
    }

    private Answer send(HttpRequest.Builder request) {
        for (int attempt = 1; ; attempt++) {
            try {
                HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
                if (response.statusCode() < 500 || attempt == ATTEMPTS) {
                    return new Answer(response.statusCode(), parse(response.body()));
                }
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    throw unavailable("cannot be reached" + (e.getMessage() == null ? "" : ": " + e.getMessage()), e);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw unavailable("had not answered when the wait was interrupted", e);
            }
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }

    private RegistryUnavailableException unavailable(String problem, @Nullable Throwable cause) {
        return new RegistryUnavailableException("the schema registry at " + address + " " + problem, cause);
    }
}

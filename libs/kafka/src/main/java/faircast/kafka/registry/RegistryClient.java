package faircast.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import faircast.core.InputException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.avro.Schema;
import org.slf4j.LoggerFactory;

/** A registry over HTTP. Ids never change, so answers are kept, and an outage stops only schemas not seen before. */
public final class RegistryClient implements SchemaRegistry {
    /** No such subject, version or schema. Any other 404 may be from a server that is no registry. */
    private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);
    /** Statuses below 500 that say nothing about whether a path is served. */
    private static final Set<Integer> PASSING = Set.of(401, 403, 408, 429);
    /**
     * How long an unknown id is cached. A run of records with one unknown id would otherwise cost a call each, on a
     * stream thread.
     */
    private static final long MISSES_KEPT_MILLIS = 1_000;

    private static final int MAX_REGISTRATIONS = 4;
    private static final Duration REGISTRATION_PAUSE = Duration.ofMillis(200);
    private static final String BY_ID = "/schemas/ids/";
    private static final String BY_GUID = "/schemas/guids/";

    private final RegistryHttp http;
    private final LongSupplier clock;
    private final Map<Subject, Integer> ids = new ConcurrentHashMap<>();
    // Both by path. A miss at BY_GUID itself says that the registry has no such path.
    private final BoundedCache<String, Schema> schemas = new BoundedCache<>();
    private final BoundedCache<String, Long> missedAt = new BoundedCache<>();

    private record Subject(String name, Schema schema) {}

    /** Logs a warning for each of the registry's settings that will have no effect. */
    public RegistryClient(URI address, RegistryAccess access) {
        this(
                address,
                access,
                () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()),
                LoggerFactory.getLogger(RegistryClient.class)::warn);
    }

    /** The clock gives milliseconds from any start. */
    RegistryClient(URI address, RegistryAccess access, LongSupplier clock, Consumer<String> warnings) {
        this.http = new RegistryHttp(address, access, clock, warnings);
        this.clock = clock;
    }

    @Override
    public int idOf(String subject, Schema schema) {
        return ids.computeIfAbsent(new Subject(subject, schema), this::findOrRegister);
    }

    @Override
    public Optional<Schema> schemaOf(int id) {
        return cached(BY_ID + id, http::get);
    }

    @Override
    public Optional<Schema> schemaOfGuid(UUID guid) {
        return cached(BY_GUID + guid, this::getByGuid);
    }

    private Optional<Schema> cached(String path, Function<String, Answer> get) {
        Schema known = schemas.find(path);
        if (known != null || wasJustMissed(path)) {
            return Optional.ofNullable(known);
        }
        Optional<Schema> fetched =
                read(get.apply(path), new Schema.Parser().setValidateDefaults(false), new HashSet<>());
        fetched.ifPresentOrElse(schema -> schemas.put(path, schema), () -> missedAt.put(path, clock.getAsLong()));
        return fetched;
    }

    private boolean wasJustMissed(String path) {
        Long millis = missedAt.find(path);
        return millis != null && clock.getAsLong() - millis <= MISSES_KEPT_MILLIS;
    }

    /**
     * A proxy whose registry is down can answer as a registry without GUIDs does. So that answer is believed only when
     * it is given again after a look-up by id has worked.
     */
    private Answer getByGuid(String path) {
        if (!wasJustMissed(BY_GUID)) {
            Answer answer = http.get(path);
            if (!isUnknownPath(answer) || !mayReadOurOwn()) {
                return answer;
            }
            answer = http.get(path);
            if (!isUnknownPath(answer)) {
                return answer;
            }
            missedAt.put(BY_GUID, clock.getAsLong());
        }
        throw new UnsupportedOperationException("the registry does not serve " + BY_GUID);
    }

    private static boolean isUnknownPath(Answer answer) {
        boolean isLasting = answer.status() == 501 || (answer.status() < 500 && !PASSING.contains(answer.status()));
        return isLasting && !isNotFound(answer) && !answer.has("schema");
    }

    private static boolean isNotFound(Answer answer) {
        return answer.status() == 404
                && NOT_FOUND.contains(answer.body().path("error_code").asInt());
    }

    private int findOrRegister(Subject subject) {
        String body = JsonNodeFactory.instance
                .objectNode()
                .put("schema", portable(subject.schema()))
                .toString();
        Answer answer = idAnswer(pathOf(subject.name()), body);
        if (answer.status() == 409) {
            throw new InputException("the registry holds a schema under " + subject.name()
                    + " that this release's is not compatible with; use another --prefix, or remove that subject");
        }
        int id = field(answer, "id").asInt();
        schemas.get(BY_ID + id, unused -> subject.schema());
        return id;
    }

    /**
     * Looks before it registers, so that credentials that may only read are enough once the schemas are in. When two
     * processes register one schema at once, Apicurio may answer 409 or 500, or block for seconds; so it looks again.
     */
    private Answer idAnswer(String path, String body) {
        for (int attempt = 1; ; attempt++) {
            Answer found = http.post(path, body);
            if (!isNotFound(found)) {
                return found;
            }
            boolean isLast = attempt == MAX_REGISTRATIONS;
            try {
                Answer registered = http.post(path + "/versions", body);
                if (isLast || (registered.status() != 409 && registered.status() != 500)) {
                    return registered;
                }
            } catch (RegistryUnavailableException e) {
                if (isLast) {
                    throw e;
                }
            }
            LockSupport.parkNanos(REGISTRATION_PAUSE.multipliedBy(attempt).toNanos());
        }
    }

    /** Reads a schema, after those that it refers to, so that the parser knows their types. */
    private Optional<Schema> read(Answer answer, Schema.Parser parser, Set<String> referred) {
        if (isNotFound(answer) || (answer.status() == 403 && mayReadOurOwn())) {
            return Optional.empty();
        }
        String text = field(answer, "schema").asText();
        // A simple JSON Schema can parse as Avro.
        if (!answer.body().path("schemaType").asText("AVRO").equals("AVRO")) {
            return Optional.empty();
        }
        for (JsonNode reference : answer.body().path("references")) {
            String other = pathOf(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (referred.add(other) && read(http.get(other), parser, referred).isEmpty()) {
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
     * Whether one of our own schemas can still be read. If so, a refusal is about one schema and its record is
     * rejected; if not, the registry or the credentials have stopped working.
     */
    private boolean mayReadOurOwn() {
        return ids.values().stream()
                .limit(1)
                .anyMatch(id -> http.get(BY_ID + id).has("schema"));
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
        if (answer.has(name)) {
            return answer.body().get(name);
        }
        if (answer.isDenied()) {
            throw http.unavailable("refused our credentials (HTTP " + answer.status() + ")", null);
        }
        // Confluent's own codes have five digits.
        if (answer.status() == 404 && answer.body().path("error_code").asInt() < 1_000) {
            throw http.unavailable(
                    "does not serve Confluent's API at that path (HTTP 404); Apicurio's is under /apis/ccompat/v6",
                    null);
        }
        if (answer.body().has("error_code")) {
            String why = answer.body().path("message").asText();
            throw http.unavailable("refused the request (error " + answer.body().get("error_code") + "): " + why, null);
        }
        throw http.unavailable("did not answer as a schema registry does (HTTP " + answer.status() + ")", null);
    }
}

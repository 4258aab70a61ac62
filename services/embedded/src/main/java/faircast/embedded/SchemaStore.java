package faircast.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The registry's subjects and schemas. Each is on disk before its id is given out, so ids survive any stop. */
final class SchemaStore {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int FORMAT = 1;

    private final Path file;
    private List<Version> versions;

    /** One version of a subject. The same schema has the same id under every subject. */
    record Version(String subject, int version, int id, String schema) {
        /** A hash of the schema, so it needs no storing, and never changes. */
        String guid() {
            return UUID.nameUUIDFromBytes(schema.getBytes(StandardCharsets.UTF_8))
                    .toString();
        }
    }

    record Saved(int format, List<Version> versions) {}

    SchemaStore(Path directory) {
        this.file = directory.resolve("schemas.json");
        this.versions = Files.exists(file) ? load(file) : List.of();
    }

    synchronized List<Version> all() {
        return versions;
    }

    /** Oldest first, and never empty. */
    List<Version> versionsOf(String subject) {
        List<Version> found = under(subject);
        if (found.isEmpty()) {
            throw new RegistryException(RegistryException.SUBJECT_NOT_FOUND, "Subject '" + subject + "' not found.");
        }
        return found;
    }

    /** Every version that has an id; never empty. */
    List<Version> withId(String id) {
        return named(id, version -> Integer.toString(version.id()));
    }

    Version withGuid(String guid) {
        return named(guid, Version::guid).get(0);
    }

    private List<Version> named(String id, Function<Version, String> idOf) {
        List<Version> found = all().stream()
                .filter(version -> idOf.apply(version).equalsIgnoreCase(id))
                .toList();
        if (found.isEmpty()) {
            throw new RegistryException(RegistryException.SCHEMA_NOT_FOUND, "Schema " + id + " not found");
        }
        return found;
    }

    Version find(String subject, Schema schema) {
        return matching(versionsOf(subject), schema)
                .orElseThrow(() -> new RegistryException(RegistryException.SCHEMA_NOT_FOUND, "Schema not found"));
    }

    /** Adds a schema that can read the subject's latest one, which is the rule that Confluent calls BACKWARD. */
    synchronized Version register(String subject, Schema schema) {
        List<Version> earlier = under(subject);
        Optional<Version> known = matching(earlier, schema);
        if (known.isPresent()) {
            return known.get();
        }
        List<String> conflicts = earlier.isEmpty() ? List.of() : conflicts(schema, earlier.get(earlier.size() - 1));
        if (!conflicts.isEmpty()) {
            throw new RegistryException(
                    RegistryException.INCOMPATIBLE,
                    "The schema is incompatible with the latest one of '" + subject + "': " + conflicts);
        }
        int nextId = versions.stream().mapToInt(Version::id).max().orElse(0) + 1;
        int id = matching(versions, schema).map(Version::id).orElse(nextId);
        Version added = new Version(subject, earlier.size() + 1, id, schema.toString());
        List<Version> more = Stream.concat(versions.stream(), Stream.of(added)).toList();
        save(more);
        versions = more;
        return added;
    }

    /** What keeps a schema from reading records of an earlier version; empty if nothing does. */
    static List<String> conflicts(Schema schema, Version earlier) {
        return SchemaCompatibility.checkReaderWriterCompatibility(schema, new Schema.Parser().parse(earlier.schema()))
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(conflict -> conflict.getType() + ": " + conflict.getMessage())
                .toList();
    }

    private List<Version> under(String subject) {
        return all().stream()
                .filter(version -> version.subject().equals(subject))
                .toList();
    }

    private static Optional<Version> matching(List<Version> candidates, Schema schema) {
        String text = schema.toString();
        return candidates.stream()
                .filter(version -> version.schema().equals(text))
                .findFirst();
    }

    private static List<Version> load(Path file) {
        try {
            JsonNode saved = JSON.readTree(file.toFile());
            if (saved.path("format").asInt() > FORMAT) {
                throw new InputException(file + " was written by a newer release of Faircast; use that release");
            }
            return JSON.treeToValue(saved, Saved.class).versions();
        } catch (IOException e) {
            throw new InputException(file + " cannot be read; restore it from a backup, or use another --data-dir", e);
        }
    }

    private void save(List<Version> all) {
        Path draft = file.resolveSibling("schemas.json.new");
        try {
            Files.createDirectories(file.getParent());
            Files.write(
                    draft,
                    JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(new Saved(FORMAT, all)),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

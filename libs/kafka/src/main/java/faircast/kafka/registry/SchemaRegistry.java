package faircast.kafka.registry;

import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;

/** Where schemas get the ids that records carry. Any method may throw {@link RegistryUnavailableException}. */
public interface SchemaRegistry {
    /** The id of a schema under a subject, where it is registered if it is not there yet. */
    int idOf(String subject, Schema schema);

    /** Absent only when the registry itself says that it has no Avro schema with this id, or forbids just that one. */
    Optional<Schema> schemaOf(int id);

    /**
     * As {@link #schemaOf}, for the GUID that a record may carry in place of an id.
     *
     * @throws UnsupportedOperationException if the registry does not look schemas up by GUID, which is the default
     */
    default Optional<Schema> schemaOfGuid(UUID guid) {
        throw new UnsupportedOperationException("the registry does not look schemas up by GUID");
    }
}

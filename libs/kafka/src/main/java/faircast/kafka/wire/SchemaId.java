package faircast.kafka.wire;

import faircast.kafka.registry.SchemaRegistry;
import java.util.UUID;
import org.apache.avro.Schema;

/** How a record names the schema that it was written with. */
sealed interface SchemaId {
    /** Throws {@link BadRecordException} if the registry says that it cannot give the schema. */
    Schema lookUp(SchemaRegistry registry);

    record Numeric(int id) implements SchemaId {
        @Override
        public Schema lookUp(SchemaRegistry registry) {
            return registry.schemaOf(id)
                    .orElseThrow(() -> new BadRecordException(
                            RejectReason.UNKNOWN_SCHEMA,
                            "the value names schema " + id
                                    + ", and the registry has no Avro schema with that id that Faircast may read"));
        }
    }

    record Guid(UUID guid) implements SchemaId {
        @Override
        public Schema lookUp(SchemaRegistry registry) {
            try {
                return registry.schemaOfGuid(guid)
                        .orElseThrow(() -> unknown("has no Avro schema with that GUID that Faircast may read"));
            } catch (UnsupportedOperationException e) {
                throw unknown("does not look schemas up by GUID; use the registry that the producer uses,"
                        + " or have the producer write the schema's id");
            }
        }

        private BadRecordException unknown(String problem) {
            return new BadRecordException(
                    RejectReason.UNKNOWN_SCHEMA,
                    "the record names the schema GUID " + guid + ", and the registry " + problem);
        }
    }
}

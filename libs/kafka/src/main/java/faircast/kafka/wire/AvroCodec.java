package faircast.kafka.wire;

import faircast.kafka.registry.BoundedCache;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * One type of record, to and from bytes. It reads whatever Avro can resolve to its schema, and is safe between threads.
 *
 * <p>Decoding throws {@link BadRecordException} when the record is at fault, and {@link RegistryUnavailableException}
 * when it should be tried again.
 */
public final class AvroCodec<T extends SpecificRecord> {
    static {
        // Avro instantiates only trusted classes. Ours are those generated into the package faircast.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals("faircast")));
    }

    private static final GenericData UNCONVERTED = new GenericData();

    private final SchemaRegistry registry;
    private final Schema schema;
    private final SpecificData model;
    private final SchemaId.Numeric id;
    private final DatumWriter<T> writer;
    private final BoundedCache<SchemaId, DatumReader<T>> readers = new BoundedCache<>();
    private final BoundedCache<SchemaId, DatumReader<Object>> resolvers = new BoundedCache<>();
    private final BoundedCache<SchemaId, Boolean> sameLayout = new BoundedCache<>();

    /** Reads a body that is laid out as this codec's schema says. */
    interface BodyReader<R> {
        R read(BinaryDecoder body) throws IOException;
    }

    AvroCodec(SchemaRegistry registry, String subject, Class<T> type) {
        this.registry = registry;
        this.model = SpecificData.getForClass(type);
        this.schema = model.getSchema(type);
        this.id = new SchemaId.Numeric(registry.idOf(subject, schema));
        this.writer = new SpecificDatumWriter<>(schema, model);
    }

    public byte[] encode(T record) {
        return encode(record, writer);
    }

    private <R> byte[] encode(R record, DatumWriter<R> fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header());
        try {
            fields.write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The value starts with its schema's id or GUID. For one whose schema is in a record header, use {@link #serde}. */
    public T decode(byte[] value) {
        return Framing.decodeEitherPrefix(value, this::read);
    }

    private T read(byte[] value) {
        DatumReader<T> reader =
                readers.get(Framing.schemaId(value), id -> new SpecificDatumReader<>(writtenWith(id), schema, model));
        return whole(value, body -> reader.read(null, body));
    }

    /** For Kafka Streams. Tombstones pass through as null. It also reads a schema's id or GUID from the header. */
    public Serde<T> serde() {
        return Serdes.serdeFrom((topic, record) -> record == null ? null : encode(record), new ValueDeserializer());
    }

    private final class ValueDeserializer implements Deserializer<T> {
        @Override
        public @Nullable T deserialize(String topic, byte @Nullable [] value) {
            return value == null ? null : decode(value);
        }

        @Override
        public @Nullable T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] value) {
            return deserialize(topic, headers == null ? value : SchemaHeader.fold(headers, value));
        }
    }

    byte[] header() {
        return Framing.header(id.id());
    }

    /** Decodes by hand, for the busy topics. A record written with another layout is first rewritten in ours. */
    <R> R decode(byte[] value, BodyReader<R> reader) {
        SchemaId writtenId = Framing.schemaId(value);
        boolean ours = writtenId.equals(id) || sameLayout.get(writtenId, this::hasOurLayout);
        return whole(ours ? value : rewritten(value, writtenId), reader);
    }

    /** Generic records, since Avro's specific reader converts a timestamp twice where the writer's may be null. */
    private byte[] rewritten(byte[] value, SchemaId writtenId) {
        DatumReader<Object> reader =
                resolvers.get(writtenId, other -> new GenericDatumReader<>(writtenWith(other), schema, UNCONVERTED));
        return encode(whole(value, body -> reader.read(null, body)), new GenericDatumWriter<>(schema, UNCONVERTED));
    }

    private boolean hasOurLayout(SchemaId other) {
        return SchemaNormalization.toParsingForm(writtenWith(other)).equals(SchemaNormalization.toParsingForm(schema));
    }

    Schema writtenWith(SchemaId other) {
        return other.equals(id) ? schema : other.lookUp(registry);
    }

    private <R> R whole(byte[] value, BodyReader<R> reader) {
        try {
            BinaryDecoder body = Framing.body(value);
            R result = reader.read(body);
            if (!body.isEnd()) {
                throw new IOException("bytes are left over after its last field");
            }
            return result;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            String detail = e.getMessage() == null ? "it ends too soon, or is nested too deeply" : e.getMessage();
            throw new BadRecordException(
                    RejectReason.UNREADABLE, "the value cannot be read as a " + schema.getFullName() + ": " + detail);
        }
    }
}

package faircast.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import faircast.Observation;
import faircast.kafka.SchemasInMemory;
import faircast.kafka.registry.SchemaRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaHeaderTest {
    private static final String OURS = "01" + "00112233445566778899aabbccddeeff";
    private static final String UNKNOWN = "01" + "ffffffffffffffff0000000000000001";
    private static final String NO_OBSERVATION = "01" + "00000000000000000000000000000002";
    /** A schema whose first field is a float, which can start with any byte. */
    private static final String FLOAT_FIRST = "01" + "00000000000000000000000000000003";

    private static final Observation SENT =
            new Observation("p", "s", Instant.parse("2020-01-01T00:00:00Z"), 1.5, Map.of());

    private final Wire wire = new Wire(new WithGuids(), "");
    private final ObservationCodec codec = new ObservationCodec(wire);
    private final AvroCodec<Observation> avro = wire.codec(Topic.OBSERVATIONS, Observation.class);
    private final byte[] prefixed = avro.encode(SENT);
    private final byte[] bare = Arrays.copyOfRange(prefixed, 5, prefixed.length);

    private static final class WithGuids implements SchemaRegistry {
        private final SchemaRegistry ids = new SchemasInMemory();

        @Override
        public int idOf(String subject, Schema schema) {
            return ids.idOf(subject, schema);
        }

        @Override
        public Optional<Schema> schemaOf(int id) {
            return ids.schemaOf(id);
        }

        @Override
        public Optional<Schema> schemaOfGuid(UUID guid) {
            String ours = Observation.getClassSchema().toString();
            return Optional.ofNullable(Map.of(
                                    OURS,
                                    ours,
                                    NO_OBSERVATION,
                                    "\"string\"",
                                    FLOAT_FIRST,
                                    ours.replace("\"fields\":[", "\"fields\":[{\"name\":\"x\",\"type\":\"float\"},"))
                            .get("01" + guid.toString().replace("-", "")))
                    .map(new Schema.Parser()::parse);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {OURS, "0000000001"})
    void aGuidOrAnIdIsReadFromTheLastHeaderAndFromAPrefix(String header) {
        assertThat(decode(headers(UNKNOWN, header), bare)).isEqualTo(SENT);
        assertThat(decode(headers(), before(header, bare))).isEqualTo(SENT);
        assertThat(avro.serde().deserializer().deserialize("", headers(header), bare))
                .isEqualTo(SENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7b7d2020", "00000000", "01000000"})
    void bareAvroThatStartsAsJsonOrAPrefixDoesIsStillReadByItsHeader(String start) {
        assertThat(decode(headers(FLOAT_FIRST), before(start, bare))).isEqualTo(SENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {OURS, UNKNOWN, NO_OBSERVATION, "07"})
    void aValueThatStandsAloneIsReadWhateverHeaderItCarries(String header) {
        String json = "{\"panel\":\"p\",\"series\":\"s\",\"time\":\"2020-01-01\",\"value\":1.5}";

        assertThat(decode(headers(header), json.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(SENT);
        assertThat(decode(headers(header), prefixed)).isEqualTo(SENT);
        assertThat(avro.serde().deserializer().deserialize("", headers(header), prefixed))
                .isEqualTo(SENT);
        assertThat(decode(new RecordHeaders().add(SchemaHeader.NAME, null), prefixed))
                .isEqualTo(SENT);
        assertThat(refusal(headers(header), null).reason()).isEqualTo(RejectReason.TOMBSTONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "01", "0100000001", "000000000100", OURS + "00", "0200112233445566778899aabbccddeeff"})
    void aMalformedHeaderIsNamed(String header) {
        BadRecordException problem = refusal(headers(header), bare);

        assertThat(problem.reason()).isEqualTo(RejectReason.UNREADABLE);
        assertThat(problem).hasMessageContaining("__value_schema_id").hasMessageEndingWith("0x" + header);
    }

    @Test
    void anUnknownGuidIsToldApartFromARegistryWithoutGuids() {
        ObservationCodec older = new ObservationCodec(new Wire(new SchemasInMemory(), ""));
        BadRecordException unsupported = catchThrowableOfType(
                BadRecordException.class, () -> older.decode(before(OURS, bare), panel -> ZoneOffset.UTC));
        BadRecordException unknown = refusal(headers(UNKNOWN), bare);

        assertThat(List.of(unknown.reason(), unsupported.reason())).containsOnly(RejectReason.UNKNOWN_SCHEMA);
        assertThat(unknown).hasMessageContainingAll("ffffffff-ffff-ffff-0000-000000000001", "no Avro schema");
        assertThat(unsupported).hasMessageContaining("does not look schemas up by GUID");
    }

    @Test
    void everyTruncationIsAReject() {
        byte[] whole = before(OURS, bare);
        for (int length = 0; length < whole.length; length++) {
            assertThat(refusal(headers(), Arrays.copyOf(whole, length)).reason())
                    .isEqualTo(RejectReason.UNREADABLE);
        }
    }

    private static Headers headers(String... hex) {
        Headers headers = new RecordHeaders();
        List.of(hex)
                .forEach(one -> headers.add("__value_schema_id", HexFormat.of().parseHex(one)));
        return headers;
    }

    private static byte[] before(String hex, byte[] rest) {
        return HexFormat.of().parseHex(hex + HexFormat.of().formatHex(rest));
    }

    private Observation decode(Headers headers, byte[] value) {
        return codec.decode(SchemaHeader.fold(headers, value), panel -> ZoneOffset.UTC);
    }

    private BadRecordException refusal(Headers headers, byte[] value) {
        return catchThrowableOfType(BadRecordException.class, () -> decode(headers, value));
    }
}

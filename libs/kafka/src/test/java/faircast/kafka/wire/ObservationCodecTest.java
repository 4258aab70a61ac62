package faircast.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import faircast.Observation;
import faircast.kafka.SchemasInMemory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationCodecTest {
    private final Wire wire = new Wire(new SchemasInMemory(), "");
    private final ObservationCodec codec = new ObservationCodec(wire);

    @Test
    void avroKeepsEveryFieldAndNullStaysNull() {
        Keyed sent = codec.encode("p", "é/1", -5_000, 61.2, Map.of("rain", 2.0));

        assertThat(sent.key()).isEqualTo("p/é/1");
        assertThat(decode(sent.value()))
                .isEqualTo(new Observation("p", "é/1", Instant.ofEpochMilli(-5_000), 61.2, Map.of("rain", 2.0)));
        assertThat(decode(codec.encode("p", "s", 0, Double.NaN, Map.of()).value())
                        .getValue())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"long\"", "[\"null\",{\"type\":\"long\",\"logicalType\":\"timestamp-millis\"}]"})
    void aProducersOwnSchemaIsResolved(String time) throws IOException {
        Schema theirs = SchemaBuilder.record("faircast.Observation")
                .fields()
                .requiredString("source")
                .requiredFloat("value")
                .name("time")
                .type(new Schema.Parser().parse(time))
                .noDefault()
                .requiredString("series")
                .requiredString("panel")
                .endRecord();
        GenericRecord record = new GenericRecordBuilder(theirs)
                .set("source", "loop")
                .set("value", 1.5f)
                .set("time", 70_000_000_000L)
                .set("series", "s")
                .set("panel", "p")
                .build();

        assertThat(decode(bytesOf(record)))
                .isEqualTo(new Observation("p", "s", Instant.ofEpochMilli(70_000_000_000L), 1.5, Map.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"type":"int","logicalType":"date"}                       | value   | logical type date
        ["null",{"type":"long","logicalType":"timestamp-micros"}] | value   | timestamp-micros
        {"type":"long","logicalType":"local-timestamp-millis"}    | value   | local-timestamp-millis
        {"type":"long","logicalType":"timestamp-millis"}          | reading | missing from its schema
        "long"                                                    | value   | is it in seconds
        """)
    void aSchemaThatResolvesToAnotherMeaningIsRefused(String time, String valueField, String words) throws IOException {
        Schema theirs = SchemaBuilder.record("faircast.Observation")
                .fields()
                .requiredString("panel")
                .requiredString("series")
                .name("time")
                .type(new Schema.Parser().parse(time))
                .noDefault()
                .requiredDouble(valueField)
                .endRecord();
        GenericRecord record = new GenericRecordBuilder(theirs)
                .set("panel", "p")
                .set("series", "s")
                .set("time", 19_000L)
                .set(valueField, 1.5)
                .build();

        BadRecordException problem = refusal(bytesOf(record));

        assertThat(problem).hasMessageContaining(words);
        assertThat(problem.reason()).isEqualTo(RejectReason.INVALID_FIELD);
        assertThat(problem.panel()).isEqualTo("p");
    }

    @ParameterizedTest
    @CsvSource({
        "\"2012-06-07T08:05:00-07:00\", 2012-06-07T15:05:00Z",
        "\"2012-06-07 08:05\", 2012-06-07T06:05:00Z",
        "\"2020-10-03\", 2020-10-02T22:00:00Z",
        "\"2019\", 2018-12-31T23:00:00Z",
        "1339081500000, 2012-06-07T15:05:00Z"
    })
    void aJsonTimeWithoutAnOffsetIsInThePanelsZone(String time, Instant expected) {
        Observation observation = decode(utf8("{\"panel\":\"p\",\"series\":7,\"value\":1,\"time\":" + time + "}"));

        assertThat(observation.getSeries()).isEqualTo("7");
        assertThat(observation.getTime()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "time":"2020","value":NaN                        | INVALID_VALUE | NaN
        "time":"2020","value":1e999                      | INVALID_VALUE | infinite
        "time":"2020","value":1,"covariates":{"x":"NaN"} | INVALID_VALUE | covariate x
        "time":"2020","value":"high"                     | INVALID_FIELD | a number or null
        "time":"2020","valeu":1                          | INVALID_FIELD | value is missing
        "time":1339081500,"value":1                      | INVALID_FIELD | epoch milliseconds
        "time":"2020-02-30","value":1                    | INVALID_FIELD | 2020-02-30
        """)
    void aBadFieldIsNamedWithItsPanel(String fields, RejectReason reason, String words) {
        BadRecordException problem = refusal(utf8("{\"panel\":\"p\",\"series\":\"s\"," + fields + "}"));

        assertThat(problem).hasMessageContaining(words);
        assertThat(problem.reason()).isEqualTo(reason);
        assertThat(problem.panel()).isEqualTo("p");
    }

    @Test
    void whatIsNoObservationAtAllSaysWhy() {
        Observation nan = new Observation("p", "s", Instant.EPOCH, Double.NaN, Map.of());

        assertThat(refusal(wire.codec(Topic.OBSERVATIONS, Observation.class).encode(nan))
                        .reason())
                .isEqualTo(RejectReason.INVALID_VALUE);
        assertThat(refusal(null).reason()).isEqualTo(RejectReason.TOMBSTONE);
        assertThat(refusal(new byte[] {0, 0, 0, 9, 9, 1}).reason()).isEqualTo(RejectReason.UNKNOWN_SCHEMA);
        assertThat(refusal(utf8("hello")).reason()).isEqualTo(RejectReason.UNREADABLE);
        assertThat(refusal(utf8("{\"a\":" + "[".repeat(5_000))).reason()).isEqualTo(RejectReason.UNREADABLE);
        assertThat(refusal(new byte[100_000]).reason()).isEqualTo(RejectReason.OVER_LIMIT);
    }

    @Test
    void aLengthThatTheRecordCannotHoldIsRefusedWithoutMakingRoomForIt() {
        byte[] claimsTwoGigabytes = {0, 0, 0, 0, 1, (byte) 0xE0, (byte) 0xFF, (byte) 0xFF, (byte) 0xFF, 0x0F, 'p'};

        assertThat(refusal(claimsTwoGigabytes).reason()).isEqualTo(RejectReason.UNREADABLE);
    }

    @Test
    void everyTruncationIsARejectAndNeverACrash() {
        byte[] whole = codec.encode("p", "s", 1, 2, Map.of("x", 3.0)).value();
        for (int length = 0; length < whole.length; length++) {
            assertThat(refusal(Arrays.copyOf(whole, length)).reason()).isEqualTo(RejectReason.UNREADABLE);
        }
    }

    private byte[] bytesOf(GenericRecord record) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(Framing.header(wire.registry().idOf("", record.getSchema())));
        new GenericDatumWriter<>(record.getSchema())
                .write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }

    private Observation decode(byte[] value) {
        return codec.decode(value, panel -> ZoneId.of("Europe/Paris"));
    }

    private BadRecordException refusal(byte[] value) {
        return catchThrowableOfType(BadRecordException.class, () -> decode(value));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

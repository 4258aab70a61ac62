package faircast.kafka.wire;

import faircast.Observation;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules;
import faircast.kafka.registry.BoundedCache;
import faircast.kafka.registry.RegistryUnavailableException;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.jspecify.annotations.Nullable;

/** Observations, from Avro or JSON. It checks all that can be checked without knowing the panel. */
public final class ObservationCodec {
    public static final int MAX_BYTES = 65_536;
    public static final int MAX_ID_LENGTH = 256;

    private static final long MIN_MILLIS = 10_000_000_000L;
    private static final long FIRST_TIME = Instant.parse("0001-01-01T00:00:00Z").toEpochMilli();
    private static final long LAST_TIME = Instant.parse("9999-12-31T00:00:00Z").toEpochMilli();

    private final AvroCodec<Observation> avro;

    /** By schema id; empty for a schema that has none. */
    private final BoundedCache<SchemaId, String> mismatches = new BoundedCache<>();

    public ObservationCodec(Wire wire) {
        this.avro = wire.codec(Topic.OBSERVATIONS, Observation.class);
    }

    /** Keyed {@code <panel>/<series>}. A value of NaN is sent as null. */
    public Keyed encode(String panel, String series, long millis, double value, Map<String, Double> covariates) {
        Double reading = Double.isNaN(value) ? null : value;
        return encode(new Observation(panel, series, Instant.ofEpochMilli(millis), reading, covariates));
    }

    public Keyed encode(Observation observation) {
        return new Keyed(observation.getPanel() + "/" + observation.getSeries(), avro.encode(observation));
    }

    /**
     * Throws {@link BadRecordException} to reject the record, or {@link RegistryUnavailableException} to wait.
     *
     * @param zoneOfPanel asked only for a JSON time that has no offset
     */
    public Observation decode(byte @Nullable [] value, Function<String, ZoneId> zoneOfPanel) {
        if (value == null) {
            throw new BadRecordException(
                    RejectReason.TOMBSTONE,
                    "the record is a tombstone, which names no time; to withdraw a reading, send it with a null value");
        }
        if (value.length > MAX_BYTES) {
            throw new BadRecordException(
                    RejectReason.OVER_LIMIT, "the value has " + value.length + " bytes; the most is " + MAX_BYTES);
        }
        return checked(
                JsonObservation.isJson(value)
                        ? JsonObservation.read(value, zoneOfPanel)
                        : Framing.decodeEitherPrefix(value, this::fromAvro));
    }

    private Observation fromAvro(byte[] value) {
        Observation observation = avro.decode(value, this::read);
        long millis = observation.getTime().toEpochMilli();
        String mismatch = mismatches.get(Framing.schemaId(value), id -> mismatch(avro.writtenWith(id)));
        if (mismatch.isEmpty()
                && !looksLikeMillis(millis)
                && unitOf(avro.writtenWith(Framing.schemaId(value))) == null) {
            mismatch = "the time " + millis + " is too small for epoch milliseconds; is it in seconds?";
        }
        if (!mismatch.isEmpty()) {
            checkId("panel", observation.getPanel(), null);
            throw new BadRecordException(RejectReason.INVALID_FIELD, mismatch, observation.getPanel());
        }
        return observation;
    }

    /** As milliseconds, a smaller number is within months of 1970. It is far likelier to be seconds, or a year. */
    public static boolean looksLikeMillis(long number) {
        return number >= MIN_MILLIS || number <= -MIN_MILLIS;
    }

    /**
     * What Avro's resolution lets through with another meaning. It ignores logical types, so it would take days for
     * milliseconds; and it gives an absent value its default, null, which would withdraw a reading.
     */
    private static String mismatch(Schema written) {
        Schema record = withoutNull(written);
        if (record.getType() != Schema.Type.RECORD
                || record.getField("time") == null
                || record.getField("value") == null) {
            return "a field is missing from its schema; an observation has panel, series, time and value";
        }
        String unit = unitOf(record);
        return unit == null || unit.equals("timestamp-millis")
                ? ""
                : "the field time has the logical type " + unit + "; it must be timestamp-millis";
    }

    /** The logical type of the time, in a schema that has that field. */
    private static @Nullable String unitOf(Schema written) {
        return withoutNull(withoutNull(written).getField("time").schema()).getProp(LogicalType.LOGICAL_TYPE_PROP);
    }

    private static Schema withoutNull(Schema schema) {
        return schema.isUnion()
                ? schema.getTypes().stream()
                        .filter(type -> !type.isNullable())
                        .findFirst()
                        .orElse(schema)
                : schema;
    }

    private Observation read(BinaryDecoder in) throws IOException {
        String panel = in.readString();
        String series = in.readString();
        long millis = in.readLong();
        Double value = switch (in.readIndex()) {
            case 0 -> null;
            case 1 -> in.readDouble();
            default -> throw new IOException("its value is neither null nor a double");
        };
        long block = in.readMapStart();
        Map<String, Double> covariates = block == 0 ? Map.of() : new HashMap<>();
        for (; block > 0; block = in.mapNext()) {
            for (long i = 0; i < block; i++) {
                covariates.put(in.readString(), in.readDouble());
            }
        }
        return new Observation(panel, series, Instant.ofEpochMilli(millis), value, covariates);
    }

    /** False for NaN too. */
    private static boolean isUsable(double value) {
        return Math.abs(value) <= ValueRules.LARGEST;
    }

    /** Throws {@link BadRecordException} if its ids, time or numbers are beyond what any panel takes. */
    public static Observation checked(Observation observation) {
        checkId("panel", observation.getPanel(), null);
        String panel = observation.getPanel();
        checkId("series", observation.getSeries(), panel);
        long millis = observation.getTime().toEpochMilli();
        if (millis < FIRST_TIME || millis > LAST_TIME) {
            throw new BadRecordException(
                    millis > 0 ? RejectReason.FUTURE_TIME : RejectReason.TOO_OLD,
                    "the time " + millis + " is outside the years 1 to 9999; send epoch milliseconds",
                    panel);
        }
        if (observation.getValue() != null && !isUsable(observation.getValue())) {
            throw notUsable("the value", "send null for a missing reading", panel);
        }
        if (observation.getCovariates().size() > Panel.MOST_COVARIATES) {
            throw new BadRecordException(
                    RejectReason.OVER_LIMIT, "it has more than " + Panel.MOST_COVARIATES + " covariates", panel);
        }
        observation.getCovariates().forEach((name, value) -> {
            if (!isUsable(value)) {
                throw notUsable("the covariate " + name, "leave a missing one out", panel);
            }
        });
        return observation;
    }

    private static void checkId(String field, String id, @Nullable String panel) {
        if (id.isBlank()) {
            throw new BadRecordException(RejectReason.INVALID_FIELD, "the field " + field + " is empty", panel);
        }
        if (id.length() > MAX_ID_LENGTH) {
            throw new BadRecordException(
                    RejectReason.OVER_LIMIT,
                    "the field " + field + " has " + id.length() + " characters; the most is " + MAX_ID_LENGTH,
                    panel);
        }
    }

    private static BadRecordException notUsable(String what, String advice, String panel) {
        return new BadRecordException(
                RejectReason.INVALID_VALUE, what + " is NaN, infinite or beyond 1e30 in size; " + advice, panel);
    }
}

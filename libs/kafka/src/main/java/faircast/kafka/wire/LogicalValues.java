package faircast.kafka.wire;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.MICROS;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.NANOS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;

/** The times and decimals that Avro, Kafka Connect and Debezium encode as plain numbers and bytes. */
final class LogicalValues {
    private static final Temporal LOCAL_EPOCH = LocalDate.EPOCH.atStartOfDay();

    /** Far more than a database's decimal has. It keeps a corrupt one from costing minutes to expand. */
    private static final int MAX_DIGITS = 1_000;

    private LogicalValues() {}

    /** The value as its type means it. It stays as it is if the type is another, or the value does not fit it. */
    static JsonNode of(String type, JsonNode value, int scale) {
        return switch (type) {
            case "timestamp-millis", "org.apache.kafka.connect.data.Timestamp" -> time(Instant.EPOCH, MILLIS, value);
            case "timestamp-micros" -> time(Instant.EPOCH, MICROS, value);
            case "timestamp-nanos" -> time(Instant.EPOCH, NANOS, value);
            // Debezium gives these types to columns without a time zone.
            case "local-timestamp-millis", "io.debezium.time.Timestamp" -> time(LOCAL_EPOCH, MILLIS, value);
            case "local-timestamp-micros", "io.debezium.time.MicroTimestamp" -> time(LOCAL_EPOCH, MICROS, value);
            case "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" -> time(LOCAL_EPOCH, NANOS, value);
            case "date", "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" ->
                time(LOCAL_EPOCH, DAYS, value);
            case "decimal", "org.apache.kafka.connect.data.Decimal" -> decimal(value, scale, value);
            case "io.debezium.data.VariableScaleDecimal" ->
                decimal(value.path("value"), value.path("scale").asInt(), value);
            default -> value;
        };
    }

    private static JsonNode time(Temporal epoch, ChronoUnit unit, JsonNode count) {
        try {
            return count.isIntegralNumber() ? new POJONode(epoch.plus(count.asLong(), unit)) : count;
        } catch (DateTimeException | ArithmeticException beyondTheCalendar) {
            return count;
        }
    }

    private static JsonNode decimal(JsonNode unscaled, int scale, JsonNode otherwise) {
        try {
            byte[] bytes = unscaled.binaryValue();
            boolean fits = bytes != null
                    && bytes.length > 0
                    && bytes.length < MAX_DIGITS
                    && Math.abs((long) scale) < MAX_DIGITS;
            return fits ? DecimalNode.valueOf(new BigDecimal(new BigInteger(bytes), scale)) : otherwise;
        } catch (IOException notBase64) {
            return otherwise;
        }
    }
}

package faircast.tables.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import faircast.tables.cells.CellText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;

/** The text for each of Parquet's types. Files name a type in a newer way (logical), an older (converted), or both. */
final class CellFormats {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MAX_DECIMAL_BYTES = 64;
    private static final int MAX_PLAIN_ZEROS = 40;

    private final ZoneId zone;
    private final Allowance allowance;

    /** Instants are shown on this zone's clock, with its offset. */
    CellFormats(ZoneId zone, ParquetLimits limits) {
        this.zone = zone;
        this.allowance = new Allowance(limits);
    }

    /** Absent for bytes that stand for no text, number or time. */
    Optional<CellFormat> of(SchemaElement column) {
        LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
        if (logical.isSetDECIMAL() || column.getConverted_type() == ConvertedType.DECIMAL) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale();
            return Optional.of(values -> plain(new BigDecimal(unscaled(column.getType(), values), scale)));
        }
        return switch (column.getType()) {
            case BOOLEAN -> Optional.of(values -> Boolean.toString(values.readBoolean()));
            case FLOAT -> Optional.of(values -> number(NumberOutput.toString(values.readFloat(), true)));
            case DOUBLE -> Optional.of(values -> number(NumberOutput.toString(values.readDouble(), true)));
            case INT32, INT64 -> Optional.of(ofLogical(logical, column).orElseGet(() -> ofConverted(column)));
            case INT96 -> Optional.of(values -> olderTimestamp(values.readBytes()));
            case BYTE_ARRAY -> ofBytes(logical, column);
            case FIXED_LEN_BYTE_ARRAY -> ofFixedBytes(logical);
        };
    }

    private Optional<CellFormat> ofLogical(LogicalType logical, SchemaElement column) {
        Type type = column.getType();
        if (logical.isSetDATE()) {
            return Optional.of(CellFormats::date);
        }
        if (logical.isSetTIMESTAMP()) {
            ChronoUnit unit = unitOf(logical.getTIMESTAMP().getUnit());
            return Optional.of(logical.getTIMESTAMP().isIsAdjustedToUTC() ? instants(unit) : clockTimes(unit));
        }
        if (logical.isSetTIME()) {
            return Optional.of(timesOfDay(type, unitOf(logical.getTIME().getUnit())));
        }
        return logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned()
                ? Optional.of(unsigned(type))
                : Optional.empty();
    }

    private CellFormat ofConverted(SchemaElement column) {
        Type type = column.getType();
        return switch (column.isSetConverted_type() ? column.getConverted_type() : ConvertedType.INT_64) {
            case DATE -> CellFormats::date;
            case TIMESTAMP_MILLIS -> instants(ChronoUnit.MILLIS);
            case TIMESTAMP_MICROS -> instants(ChronoUnit.MICROS);
            case TIME_MILLIS -> timesOfDay(type, ChronoUnit.MILLIS);
            case TIME_MICROS -> timesOfDay(type, ChronoUnit.MICROS);
            case UINT_8, UINT_16, UINT_32, UINT_64 -> unsigned(type);
            default -> values -> Long.toString(whole(type, values));
        };
    }

    /** Older writers leave text unmarked. */
    private Optional<CellFormat> ofBytes(LogicalType logical, SchemaElement column) {
        if (logical.isSetGEOMETRY() || logical.isSetGEOGRAPHY() || column.getConverted_type() == ConvertedType.BSON) {
            return Optional.empty();
        }
        return Optional.of(values -> {
            Binary text = values.readBytes();
            if (text.length() > allowance.maxCellBytes()) {
                throw allowance.cellTooLong();
            }
            return CellText.trimmed(text.toStringUsingUTF8());
        });
    }

    private static Optional<CellFormat> ofFixedBytes(LogicalType logical) {
        if (logical.isSetUUID()) {
            return Optional.of(values -> {
                ByteBuffer bytes = ByteBuffer.wrap(values.readBytes().getBytes());
                return new UUID(bytes.getLong(), bytes.getLong()).toString();
            });
        }
        return logical.isSetFLOAT16()
                ? Optional.of(values -> halfFloat(values.readBytes().get2BytesLittleEndian()))
                : Optional.empty();
    }

    private static ChronoUnit unitOf(TimeUnit unit) {
        return unit.isSetMILLIS() ? ChronoUnit.MILLIS : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    private static String date(ValuesReader values) {
        return LocalDate.ofEpochDay(values.readInteger()).toString();
    }

    private CellFormat instants(ChronoUnit unit) {
        return values -> Instant.EPOCH
                .plus(values.readLong(), unit)
                .atZone(zone)
                .toOffsetDateTime()
                .toString();
    }

    private static CellFormat clockTimes(ChronoUnit unit) {
        return values ->
                clockTime(LocalDateTime.ofInstant(Instant.EPOCH.plus(values.readLong(), unit), ZoneOffset.UTC));
    }

    /** Midnight is the date alone, since pandas keeps dates as timestamps. */
    private static String clockTime(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** Nanoseconds of the day, and then a Julian day. It does not say whose clock that is. */
    private static String olderTimestamp(Binary value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        return clockTime(LocalDate.ofEpochDay(bytes.getInt() - JULIAN_DAY_OF_1970)
                .atStartOfDay()
                .plusNanos(nanos));
    }

    private static CellFormat timesOfDay(Type type, ChronoUnit unit) {
        return values ->
                LocalTime.MIDNIGHT.plus(Duration.of(whole(type, values), unit)).toString();
    }

    private static CellFormat unsigned(Type type) {
        return type == Type.INT32
                ? values -> Integer.toUnsignedString(values.readInteger())
                : values -> Long.toUnsignedString(values.readLong());
    }

    private static long whole(Type type, ValuesReader values) {
        return type == Type.INT32 ? values.readInteger() : values.readLong();
    }

    private static BigInteger unscaled(Type type, ValuesReader values) {
        if (type == Type.INT32 || type == Type.INT64) {
            return BigInteger.valueOf(whole(type, values));
        }
        Binary bytes = values.readBytes();
        if (bytes.length() > MAX_DECIMAL_BYTES) {
            throw new NumberFormatException("a decimal of " + bytes.length() + " bytes");
        }
        return new BigInteger(bytes.getBytes());
    }

    /** A column of whole numbers turns into floats once it has a gap, and 2024.0 is still a year and 6.0 an id. */
    private static String number(String shortest) {
        if (shortest.indexOf('E') >= 0) {
            return plain(new BigDecimal(shortest));
        }
        if (shortest.endsWith(".0")) {
            return shortest.equals("-0.0") ? "0" : shortest.substring(0, shortest.length() - 2);
        }
        return shortest.equals("NaN") ? "" : shortest;
    }

    private static String plain(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs((long) bare.scale()) > MAX_PLAIN_ZEROS ? bare.toString() : bare.toPlainString();
    }

    /** The fewest digits that are nearer to this value than to its neighbours. */
    private static String halfFloat(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        if (exponent == 0x1f) {
            return fraction != 0 ? "" : bits < 0 ? "-Infinity" : "Infinity";
        }
        double gap = Math.scalb(1.0, Math.max(exponent, 1) - 25);
        double value = (bits < 0 ? -gap : gap) * (exponent == 0 ? fraction : fraction + 0x400);
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; value != Math.rint(value); digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (Math.abs(rounded.doubleValue() - value) < (fraction == 0 ? gap / 4 : gap / 2)) {
                return plain(rounded);
            }
        }
        return plain(exact);
    }
}

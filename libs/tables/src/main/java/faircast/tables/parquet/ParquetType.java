package faircast.tables.parquet;

import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** The types that are written. Any cell may be null. */
public enum ParquetType {
    STRING(Type.BYTE_ARRAY),
    INT32(Type.INT32),
    FLOAT(Type.FLOAT),
    DOUBLE(Type.DOUBLE),
    /** Days since 1970. */
    DATE(Type.INT32),
    /** An instant, in epoch milliseconds. */
    TIMESTAMP(Type.INT64);

    private final Type stored;

    ParquetType(Type stored) {
        this.stored = stored;
    }

    /** It names the type in the older way too, for older readers. */
    SchemaElement named(String name) {
        SchemaElement column = new SchemaElement(name).setType(stored).setRepetition_type(FieldRepetitionType.OPTIONAL);
        return switch (this) {
            case STRING ->
                column.setConverted_type(ConvertedType.UTF8).setLogicalType(LogicalType.STRING(new StringType()));
            case DATE -> column.setConverted_type(ConvertedType.DATE).setLogicalType(LogicalType.DATE(new DateType()));
            case TIMESTAMP ->
                column.setConverted_type(ConvertedType.TIMESTAMP_MILLIS)
                        .setLogicalType(
                                LogicalType.TIMESTAMP(new TimestampType(true, TimeUnit.MILLIS(new MilliSeconds()))));
            case INT32, FLOAT, DOUBLE -> column;
        };
    }
}

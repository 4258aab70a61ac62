/**
 * Parquet files, as flat tables. Apache Parquet encodes and decodes the values. The pages around them are handled here,
 * because its own file reader needs Hadoop, and allocates whatever size a file declares.
 */
@NullMarked
package faircast.tables.parquet;

import org.jspecify.annotations.NullMarked;

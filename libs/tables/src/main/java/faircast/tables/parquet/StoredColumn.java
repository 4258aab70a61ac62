package faircast.tables.parquet;

import org.apache.parquet.column.ColumnDescriptor;

/**
 * A column that has one value or none in each row.
 *
 * @param chunk its position among all of a row group's columns
 * @param isText whether its cells are free text, in which a number may have either decimal mark
 */
record StoredColumn(String name, int chunk, ColumnDescriptor descriptor, CellFormat format, boolean isText) {}

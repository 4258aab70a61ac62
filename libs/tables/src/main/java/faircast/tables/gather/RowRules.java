package faircast.tables.gather;

import faircast.tables.cells.TimeColumn;
import faircast.tables.layout.ReadOptions;
import java.util.List;
import java.util.Map;

/**
 * What was decided about a table's rows besides their layout, so that more rows can be read in the same way.
 *
 * @param sharedIds for each id that different series share, the columns that tell them apart
 */
public record RowRules(ReadOptions options, Map<String, List<Integer>> sharedIds, TimeColumn times) {}

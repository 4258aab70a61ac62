package faircast.tables.submissions;

import faircast.core.settings.Settings;
import faircast.tables.cells.ColumnNames;
import faircast.tables.layout.RowFilter;
import faircast.tables.table.Header;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a truth file has under a hub's columns: its targets, their output types, and what divides a location. */
final class TruthSurvey {
    /** Stands for the target in a file that has no such column. */
    private static final String ANY = "";

    /** These change within a location's rows, and do not make series of them. */
    private static final Pattern TIME_OR_VALUE =
            Pattern.compile(".*date|(epi|mmwr|year)?(week|year)|season|asof|observation|oraclevalue|population");

    private final Header header;
    private final Optional<Integer> location;
    private final Map<String, Target> byTarget = new HashMap<>();

    /** What one target's rows have. Columns are by position. */
    private record Target(
            Set<String> outputTypes, Map<String, List<String>> firstRowByLocation, SortedSet<Integer> dividing) {
        Target() {
            this(new HashSet<>(), new HashMap<>(), new TreeSet<>());
        }
    }

    TruthSurvey(TableFile source, Settings settings) {
        this.header = source.header();
        this.location = Stream.concat(Stream.of("location"), settings.texts("columns.series").stream())
                .flatMap(name -> header.find(name).stream())
                .findFirst();
        List<Integer> further = IntStream.range(0, header.width())
                .filter(column -> location.isPresent() && column != location.get())
                .filter(column -> TaskColumns.isFurther(header.name(column))
                        && !TIME_OR_VALUE
                                .matcher(ColumnNames.key(header.name(column)))
                                .matches())
                .boxed()
                .toList();
        if (has("target") || has("output_type") || !further.isEmpty()) {
            read(source, further, RowFilter.allIn(settings, ""));
            if (byTarget.isEmpty()) {
                throw source.error("there are no rows of outcomes");
            }
        }
    }

    private void read(TableFile source, List<Integer> further, List<RowFilter> filters) {
        try (Table table = source.open()) {
            int target = table.find("target");
            int outputType = table.find("output_type");
            Map<RowFilter, Integer> applied = new HashMap<>();
            filters.forEach(filter -> header.find(filter.name()).ifPresent(column -> applied.put(filter, column)));
            while (table.next()) {
                Target own = byTarget.computeIfAbsent(target < 0 ? ANY : table.text(target), unused -> new Target());
                if (outputType >= 0) {
                    own.outputTypes().add(table.text(outputType));
                }
                if (!further.isEmpty() && TaskColumns.keeps(applied, table)) {
                    compare(table, further, own);
                }
            }
        }
    }

    private void compare(Table table, List<Integer> further, Target own) {
        List<String> cells = table.row().cells(further);
        List<String> first =
                own.firstRowByLocation().computeIfAbsent(table.text(location.orElseThrow()), unused -> cells);
        IntStream.range(0, cells.size())
                .filter(at -> !cells.get(at).equals(first.get(at)))
                .forEach(at -> own.dividing().add(further.get(at)));
    }

    boolean has(String column) {
        return header.find(column).isPresent();
    }

    Optional<String> locationColumn() {
        return location.map(header::name);
    }

    Set<String> targets() {
        return has("target") ? byTarget.keySet() : Set.of();
    }

    Set<String> outputTypes(Optional<String> target) {
        Set<String> types = new HashSet<>();
        rowsOf(target).forEach(own -> types.addAll(own.outputTypes()));
        return types;
    }

    /** The columns that have several values for one location, such as {@code age_group}, in the file's order. */
    List<String> dividingColumns(Optional<String> target) {
        SortedSet<Integer> columns = new TreeSet<>();
        rowsOf(target).forEach(own -> columns.addAll(own.dividing()));
        return columns.stream().map(header::name).toList();
    }

    /** A target that the file does not name is judged by all its rows. */
    private List<Target> rowsOf(Optional<String> target) {
        return target.map(byTarget::get).map(List::of).orElseGet(() -> new ArrayList<>(byTarget.values()));
    }
}

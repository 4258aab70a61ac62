package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RecordFields;
import faircast.kafka.wire.TextValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Finds the array, the time, the series and the value in a sample of a topic. What the user has set is kept. */
final class SourceGuess {
    private static final int MAX_ROWS = 50_000;
    private static final int ROWS_FOR_NAMES = 200;
    private static final int MAX_FIELDS = 200;
    private static final int MAX_ID_FIELDS = 3;

    /** A field is part of the id only if it tells apart this many more readings, which revisions alone would not. */
    private static final double MIN_GAIN = 1.2;

    private static final Set<String> ID_WORDS = Set.of(
            "id",
            "code",
            "fips",
            "key",
            "series",
            "station",
            "sensor",
            "detector",
            "device",
            "site",
            "location",
            "meter",
            "lane");
    private static final Set<String> VALUE_WORDS = Set.of("value", "val", "reading", "count", "total");

    private final List<String> questions = new ArrayList<>();
    private final List<Row> rows;
    private final List<Column> columns;
    private Settings settings;

    SourceGuess(List<SourceRecord> sample, RecordFields fields, Settings given) {
        this.settings = given;
        List<Row> records = readable(sample, fields);
        Optional<Field> each =
                given.text(Source.EACH).or(() -> arrayIn(records)).map(path -> new Field(Source.EACH, path));
        each.ifPresent(field -> settings = settings.with(Source.EACH, field.path()));
        List<Filter> filters = Filter.allIn(given);
        this.rows = records.stream()
                .flatMap(row -> itemsOf(row, each))
                .filter(row -> filters.stream().allMatch(filter -> filter.passes(row)))
                .limit(MAX_ROWS)
                .toList();
        if (rows.isEmpty()) {
            throw new InputException(
                    "none of the topic's newest " + sample.size() + " records holds a reading that the filters keep");
        }
        this.columns = paths().stream().map(path -> Column.of(path, rows)).toList();
        List<TimeGuess> times = columns.stream()
                .flatMap(column -> TimeGuess.of(column).stream())
                .toList();
        List<Column> others = columns.stream()
                .filter(column ->
                        times.stream().noneMatch(time -> time.column().path().equals(column.path())))
                .toList();
        chooseTime(times);
        chooseSeries(others);
        chooseValue(others);
    }

    Settings settings() {
        return settings;
    }

    /** The choices that the records did not settle. */
    List<String> questions() {
        return questions;
    }

    List<String> fieldNames() {
        return columns.stream().map(Column::path).toList();
    }

    private static List<Row> readable(List<SourceRecord> sample, RecordFields fields) {
        List<Row> rows = new ArrayList<>();
        String problem = "they are deletes and tombstones";
        for (SourceRecord record : sample) {
            try {
                Change.of(record, fields).after().ifPresent(rows::add);
            } catch (BadRecordException e) {
                problem = e.getMessage();
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(
                    "none of the topic's newest " + sample.size() + " records can be read: " + problem);
        }
        return rows;
    }

    /** The first array of objects that have a number in them. */
    private static Optional<String> arrayIn(List<Row> records) {
        Predicate<JsonNode> holdsReadings = node -> node.isArray()
                && node.path(0).properties().stream()
                        .anyMatch(field -> field.getValue().isNumber());
        return records.stream()
                .limit(ROWS_FOR_NAMES)
                .flatMap(row -> leaves("", row.scopes().get(0)))
                .filter(leaf -> !leaf.getKey().isEmpty() && holdsReadings.test(leaf.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Stream<Row> itemsOf(Row row, Optional<Field> each) {
        JsonNode array = each.map(field -> field.in(row)).orElse(row.scopes().get(0));
        return array.isArray() || each.isPresent()
                ? StreamSupport.stream(array.spliterator(), false).map(row::within)
                : Stream.of(row);
    }

    /** The fields of the rows and then of their keys. A change event's own, beside its row, are left out. */
    private Set<String> paths() {
        List<Row> some = rows.stream().limit(ROWS_FOR_NAMES).toList();
        Stream<Map.Entry<String, JsonNode>> inValues = some.stream()
                .flatMap(row -> row.scopes().stream()
                        .filter(scope -> !Change.isChangeEvent(scope))
                        .filter(scope -> !scope.isArray()))
                .flatMap(scope -> leaves(scope.isObject() ? "" : Field.VALUE, scope));
        Stream<Map.Entry<String, JsonNode>> inKeys = rows.stream().allMatch(SourceGuess::hasReadableKey)
                ? some.stream().flatMap(row -> leaves(Field.KEY, row.key()))
                : Stream.empty();
        return Stream.concat(inValues, inKeys)
                .filter(leaf -> leaf.getValue().isValueNode()
                        && !List.of(leaf.getKey().split("\\.", -1)).contains(""))
                .map(Map.Entry::getKey)
                .distinct()
                .limit(MAX_FIELDS)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static boolean hasReadableKey(Row row) {
        try {
            return !row.key().isMissingNode();
        } catch (BadRecordException e) {
            return false;
        }
    }

    private static Stream<Map.Entry<String, JsonNode>> leaves(String path, JsonNode node) {
        return node.isObject()
                ? node.properties().stream()
                        .flatMap(field ->
                                leaves(path.isEmpty() ? field.getKey() : path + "." + field.getKey(), field.getValue()))
                : Stream.of(Map.entry(path, node));
    }

    /** A reading's time is shared by many series, and so has fewer values than the time at which it was handled. */
    private void chooseTime(List<TimeGuess> times) {
        List<TimeGuess> ranked = times.stream()
                .filter(time -> !settings.has(TimeField.TIME)
                        || settings.texts(TimeField.TIME)
                                .equals(List.of(time.column().path())))
                .sorted(Comparator.comparing((TimeGuess time) -> time.column().distinct() == 1)
                        .thenComparing(TimeGuess::rank)
                        .thenComparing(time -> time.column().distinct()))
                .toList();
        if (ranked.isEmpty()) {
            if (!settings.has(TimeField.TIME)) {
                questions.add("no field holds a time, so the record's own timestamp is taken; if one does, name it in "
                        + TimeField.TIME + ", with " + TimeField.FORMAT);
            }
            settings = settings.withDefault(TimeField.TIME, Field.TIMESTAMP);
            return;
        }
        ask("which field is the time", ranked.stream().map(TimeGuess::column).toList());
        if (!settings.has(TimeField.UNIT) && !settings.has(TimeField.FORMAT)) {
            settings = settings.withDefaults(ranked.get(0).settings(), TimeField.KEYS);
            ranked.get(0)
                    .otherFormats()
                    .forEach(format -> questions.add("the dates fit " + format + " too; check " + TimeField.FORMAT));
        }
        settings = settings.withDefault(TimeField.TIME, ranked.get(0).column().path());
    }

    /** Adds fields to the id for as long as that tells apart readings that have the same time. */
    private void chooseSeries(List<Column> others) {
        if (settings.has(Source.SERIES)) {
            return;
        }
        List<Column> times = settings.items(TimeField.TIME).stream()
                .map(path -> Column.of(path, rows))
                .toList();
        boolean hasOneTime = cellsOf(times) == 1;
        List<Column> candidates = others.stream()
                .filter(column ->
                        column.isMostlyGiven() && !settings.texts(Source.VALUE).contains(column.path()))
                .filter(column -> hasOneTime || column.distinct() < 0.9 * rows.size())
                .filter(column -> column.isMostly(cell -> cell.isTextual() && !TextValues.isNumber(cell.asText()))
                        || (column.isNamed(ID_WORDS)
                                && column.isMostly(cell -> cell.isTextual() || cell.isIntegralNumber())))
                .sorted(Comparator.comparing((Column column) -> !column.isNamed(ID_WORDS)))
                .toList();
        List<Column> chosen = new ArrayList<>();
        while (chosen.size() < MAX_ID_FIELDS) {
            List<Column> known = Stream.concat(times.stream(), chosen.stream()).toList();
            Optional<Column> next = mostTelling(candidates.isEmpty() ? wholeNumbers(others) : candidates, known);
            if (next.isEmpty()) {
                break;
            }
            chosen.add(next.get());
        }
        // Where every reading has a time of its own, nothing needs telling apart, and a field's name must decide.
        List<Column> id = chosen.isEmpty() ? candidates.stream().limit(1).toList() : chosen;
        settings = settings.with(
                Source.SERIES,
                id.isEmpty()
                        ? List.of(Field.TOPIC)
                        : id.stream().map(this::plainestPath).toList());
    }

    /** A table's key repeats some of its columns. */
    private String plainestPath(Column column) {
        String inValue = column.path().replace(Field.KEY + ".", "");
        return fieldNames().contains(inValue) ? inValue : column.path();
    }

    /** Ids with no telling name, such as county. The last number is left to be the value. */
    private List<Column> wholeNumbers(List<Column> others) {
        List<Column> numbers = others.stream().filter(SourceGuess::isNumeric).toList();
        return numbers.stream()
                .limit(Math.max(0, numbers.size() - 1))
                .filter(column -> column.isMostly(cell -> Field.textOf(cell).matches("\\d+"))
                        && column.distinct() < 0.9 * rows.size())
                .toList();
    }

    private Optional<Column> mostTelling(List<Column> candidates, List<Column> known) {
        double enough = MIN_GAIN * cellsOf(known);
        Optional<Column> best = Optional.empty();
        for (Column candidate : candidates) {
            long cells =
                    cellsOf(Stream.concat(known.stream(), Stream.of(candidate)).toList());
            if (cells > enough) {
                best = Optional.of(candidate);
                enough = cells;
            }
        }
        return best;
    }

    /** How many different combinations of values some fields have. */
    private long cellsOf(List<Column> some) {
        return IntStream.range(0, rows.size())
                .mapToObj(row ->
                        some.stream().map(column -> column.cells().get(row)).toList())
                .distinct()
                .count();
    }

    /** A number that stays the same for each series, such as its latitude, is an attribute. */
    private void chooseValue(List<Column> others) {
        if (settings.has(Source.VALUE)) {
            return;
        }
        List<Column> id = settings.items(Source.SERIES).stream()
                .map(path -> Column.of(path, rows))
                .toList();
        long series = cellsOf(id);
        List<Column> ranked = others.stream()
                .filter(column -> isNumeric(column) && !column.path().startsWith(Field.KEY))
                .filter(column -> !settings.items(Source.SERIES).contains(column.path())
                        && !settings.items(TimeField.TIME).contains(column.path()))
                .sorted(Comparator.comparing((Column column) -> cellsOf(Stream.concat(id.stream(), Stream.of(column))
                                        .toList())
                                == series)
                        .thenComparing(column -> !column.isNamed(VALUE_WORDS) && column.isNamed(ID_WORDS))
                        .thenComparing(column -> !column.isNamed(VALUE_WORDS)))
                .toList();
        if (ranked.isEmpty()) {
            throw new InputException("no field is a number to forecast; the records have "
                    + String.join(", ", fieldNames()) + ". Name one with --set " + Source.VALUE + "=FIELD");
        }
        ask("which field to forecast", ranked);
        settings = settings.with(Source.VALUE, ranked.get(0).path());
    }

    private static boolean isNumeric(Column column) {
        return column.isMostly(cell -> !cell.isPojo() && TextValues.isNumber(cell.asText()));
    }

    private void ask(String question, List<Column> ranked) {
        List<String> paths = ranked.stream()
                .map(Column::path)
                .filter(path -> !path.startsWith(Field.KEY))
                .toList();
        if (paths.size() > 1) {
            questions.add(question + ": " + String.join(", ", paths) + " (for now: "
                    + ranked.get(0).path() + ")");
        }
    }
}

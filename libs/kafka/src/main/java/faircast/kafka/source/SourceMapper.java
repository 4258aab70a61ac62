package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.Observation;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RecordFields;
import faircast.kafka.wire.RejectReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Turns the records of a panel's source into its observations. It is for one thread. */
public final class SourceMapper {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private final Source source;
    private final String panel;
    private final RecordFields fields;
    private final ReadingFields readings;

    /** The panel must have a source. */
    public SourceMapper(Panel panel, Catalog catalog, RecordFields fields) {
        this.source = Source.of(panel).orElseThrow();
        this.panel = panel.name();
        this.fields = fields;
        this.readings = new ReadingFields(source, panel, catalog);
    }

    /** Throws {@link RegistryUnavailableException} if the record has to wait. */
    public Mapped map(SourceRecord record) {
        return map(record, Set.of());
    }

    /** The same for some of a record's readings, by their places in its array; for all, if none is given. */
    public Mapped map(SourceRecord record, Set<Integer> only) {
        try {
            Change change = Change.of(record, fields);
            return switch (change.kind()) {
                case WRITE -> written(record, change, only);
                case DELETE -> whole(record, deleted(change.before().orElseThrow()));
                case TOMBSTONE ->
                    whole(
                            record,
                            source.time.isTimestamp()
                                    ? List.of()
                                    : withdrawalsIfNamed(change.before().orElseThrow()));
            };
        } catch (BadRecordException e) {
            return new Mapped(
                    record,
                    List.of(),
                    Optional.of(ofThisPanel(e, e.getMessage())),
                    only.stream().sorted().toList());
        }
    }

    private static Mapped whole(SourceRecord record, List<Observation> observations) {
        return new Mapped(record, observations, Optional.empty(), List.of());
    }

    private Mapped written(SourceRecord record, Change change, Set<Integer> only) {
        List<Row> rows = change.after().map(this::items).orElse(List.of());
        List<Observation> observations = new ArrayList<>(rows.size());
        List<Integer> badItems = new ArrayList<>();
        List<BadRecordException> problems = new ArrayList<>();
        for (int item = 0; item < rows.size(); item++) {
            try {
                if ((only.isEmpty() || only.contains(item)) && isKept(rows.get(item))) {
                    observations.add(readings.reading(rows.get(item)));
                }
            } catch (BadRecordException e) {
                badItems.add(item);
                problems.add(e);
            }
        }
        if (problems.isEmpty() && change.before().isPresent() && only.isEmpty()) {
            observations.addAll(0, displaced(change.before().get(), observations));
        }
        String which = rows.size() > 1
                ? problems.size() + " of its " + rows.size() + " readings cannot be used, of which the first: "
                : "";
        return new Mapped(
                record,
                observations,
                problems.stream().findFirst().map(first -> ofThisPanel(first, which + first.getMessage())),
                badItems.size() < rows.size() ? badItems : List.of());
    }

    /** The readings that an update has taken away, by changing their series or time, or a field that a filter looks at. */
    private List<Observation> displaced(Row before, List<Observation> after) {
        List<Observation> old = withdrawalsIfNamed(before);
        if (old.isEmpty()
                || source.rows.orElseGet(() -> rowsByKey(before, old.get(0).getSeries())) == Source.Rows.SERIES) {
            return List.of();
        }
        Set<Cell> standing = after.stream().map(Cell::of).collect(Collectors.toSet());
        return old.stream()
                .filter(withdrawal -> !standing.contains(Cell.of(withdrawal)))
                .toList();
    }

    /** A table whose primary key is the series has one row for each. */
    private Source.Rows rowsByKey(Row row, String series) {
        Set<String> ids = source.series.stream().map(Field::lastName).collect(Collectors.toSet());
        JsonNode key = row.key();
        boolean isSeries = ids.contains(Field.KEY)
                || (key.isValueNode() && ReadingFields.isSameId(Field.textOf(key), series))
                || (key.isObject() && key.properties().stream().allMatch(column -> ids.contains(column.getKey())));
        return isSeries ? Source.Rows.SERIES : Source.Rows.READINGS;
    }

    private List<Observation> deleted(Row before) {
        try {
            return withdrawals(before);
        } catch (BadRecordException e) {
            throw new BadRecordException(
                    e.reason(),
                    "a delete does not say which reading it withdraws: " + e.getMessage()
                            + ". Have the database give the whole old row; in PostgreSQL, with REPLICA IDENTITY FULL");
        }
    }

    /** A tombstone, or the old row of an update, often lacks the series or the time, and that is no fault. */
    private List<Observation> withdrawalsIfNamed(Row before) {
        try {
            return withdrawals(before);
        } catch (BadRecordException unnamed) {
            return List.of();
        }
    }

    /**
     * A database may give only the key of an old row, with blanks and zeros for the rest. Where a filter cannot see its
     * field, the declared series must say whether the row was this panel's.
     */
    private List<Observation> withdrawals(Row before) {
        List<Observation> withdrawals = new ArrayList<>();
        for (Row row : items(before)) {
            if (isRuledOut(row)) {
                continue;
            }
            Observation withdrawal = readings.withdrawal(row);
            if (Math.abs(withdrawal.getTime().toEpochMilli()) < DAY_MILLIS) {
                throw new BadRecordException(RejectReason.INVALID_FIELD, "its time is 0");
            }
            if (isKept(row) || readings.mayBeOfThisPanel(withdrawal)) {
                withdrawals.add(withdrawal);
            }
        }
        return withdrawals;
    }

    private boolean isRuledOut(Row row) {
        return source.filters.stream().anyMatch(filter -> filter.canJudge(row) && !filter.passes(row));
    }

    private boolean isKept(Row row) {
        for (Filter filter : source.filters) {
            if (!filter.passes(row)) {
                return false;
            }
        }
        return true;
    }

    /** One row for each reading. A value that is itself an array needs no setting. */
    private List<Row> items(Row row) {
        JsonNode array =
                source.each.map(field -> field.in(row)).orElse(row.scopes().get(0));
        if (array.isArray()) {
            return StreamSupport.stream(array.spliterator(), false)
                    .map(row::within)
                    .toList();
        }
        if (source.each.isEmpty()) {
            return List.of(row);
        }
        // A record of another kind, which a filter leaves out, need not have the array.
        if (array.isNull() || isRuledOut(row)) {
            return List.of();
        }
        Field each = source.each.get();
        throw array.isMissingNode() ? each.missing(row) : each.invalid(array, "an array");
    }

    private BadRecordException ofThisPanel(BadRecordException problem, String message) {
        return new BadRecordException(problem.reason(), message, panel);
    }
}

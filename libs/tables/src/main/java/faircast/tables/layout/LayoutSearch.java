package faircast.tables.layout;

import faircast.core.InputException;
import faircast.tables.cells.CellText;
import faircast.tables.cells.TimeForms;
import faircast.tables.layout.DatedColumns.Dated;
import faircast.tables.layout.Layout.Values;
import faircast.tables.table.CellKind;
import faircast.tables.table.Header;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out a table's layout: first its times, then its ids, then its values. What the user has set is taken as it is. */
public final class LayoutSearch {
    private final RowSample sample;
    private final ReadOptions options;
    private final Header header;
    private final TimeSearch times;
    private final List<Integer> givenIds;

    private LayoutSearch(RowSample sample, ReadOptions options) {
        this.sample = sample;
        this.options = options;
        this.header = sample.header();
        this.times = new TimeSearch(sample);
        this.givenIds = header.columns(options.texts("columns.series"));
    }

    public static Layout find(RowSample sample, ReadOptions options) {
        return new LayoutSearch(sample, options).find();
    }

    private Layout find() {
        List<String> given = options.texts("columns.time");
        List<Dated> dated = DatedColumns.of(sample).stream()
                .filter(each -> !givenIds.contains(each.column()))
                .toList();
        Optional<RowTime> inRows =
                times.find(Stream.concat(givenIds.stream(), AsOfColumn.given(header, options).stream())
                        .toList());
        // One panel file may serve a long file and the same data with a column per date.
        boolean spreadOut = inRows.isEmpty()
                && dated.size() > 1
                && given.size() == 1
                && header.find(given.get(0)).isEmpty()
                && !given.get(0).matches("[\\d, ]+");
        Optional<RowTime> within =
                dated.stream().findFirst().flatMap(first -> times.findWithin(first.time(), givenIds));
        if (!given.isEmpty() && !spreadOut) {
            List<Integer> columns = header.columns(given);
            return within.filter(time -> time.columns().equals(columns))
                    .map(time -> withDatedColumns(time, dated))
                    .orElseGet(() -> withTimeInRows(times.of(columns)));
        }
        if (inRows.isPresent()
                && !headerHasTheTimes(dated, inRows.get().columns().get(0))) {
            return withTimeInRows(inRows.get());
        }
        if (dated.isEmpty()) {
            return withTimeInRows(times.findYears(givenIds).orElseThrow(this::noTimes));
        }
        DatedColumns.requireNoneBroken(sample, dated);
        return withDatedColumns(within.orElse(RowTime.NONE), dated);
    }

    private InputException noTimes() {
        String remedy = "name the column with --set " + options.key("columns.time") + "=NAME";
        String columns =
                header.hasNames() ? "its columns are " + CellText.shown(header.names(), 8) : "it has no header";
        return times.unread()
                .map(cause -> sample.source()
                        .error(sample.rows().get(0).line(), cause + "; if the times are elsewhere, " + remedy))
                .orElseGet(() -> sample.source()
                        .error("found no column of times, and no dates in the header; " + columns + "; " + remedy));
    }

    /** Whether the header has the times, and a column of them, such as the day a store opened, is only an attribute. */
    private boolean headerHasTheTimes(List<Dated> dated, int timeColumn) {
        List<Dated> plain =
                dated.stream().filter(each -> each.measure().isEmpty()).toList();
        return plain.stream()
                                .filter(each -> TimeForms.isEvident(each.time()))
                                .limit(2)
                                .count()
                        == 2
                || (plain.size() > 1 && timeColumn > 0 && !sample.isNamed(timeColumn, TimeSearch.TIME_NAME));
    }

    private Layout withTimeInRows(RowTime time) {
        List<Dated> finishing = DatedColumns.finishing(sample, time);
        if (!finishing.isEmpty()) {
            return withDatedColumns(time, finishing);
        }
        ValueSearch search = new ValueSearch(sample, options);
        NamesAgainstCells cells = new NamesAgainstCells(sample, time);
        List<Integer> free = free(Stream.concat(time.columns().stream(), search.taken().stream())
                        .toList())
                .stream()
                .filter(column -> !(times.isCalendar(column) && cells.canBeCalendar(column)))
                .toList();
        cells.findMeasures(free, givenIds);
        List<Integer> found = idsAmong(free, time);
        List<Integer> ids = found.isEmpty() && sample.source().isReadByLine() ? idsToCome(free, time) : found;
        List<Values> values = search.inColumns(
                free.stream().filter(column -> !ids.contains(column)).toList(), ids);
        List<Integer> main = values.stream()
                .filter(each -> each.layer().equals(Layout.MAIN))
                .map(Values::column)
                .toList();
        if (ids.isEmpty() && options.texts("columns.value").isEmpty()) {
            requireOneTable(time, main);
        }
        return layout(
                time,
                ids,
                values,
                values.stream().map(Values::column).toList(),
                main.size() == 1 ? header.name(main.get(0)) : "");
    }

    /** Tables side by side each have their own times, which may not line up. */
    private void requireOneTable(RowTime time, List<Integer> valueColumns) {
        int own = time.columns().get(0);
        for (int column = Collections.min(valueColumns) + 1; column < Collections.max(valueColumns); column++) {
            if (sample.kind(column) == CellKind.TIME
                    && !time.columns().contains(column)
                    && !sample.cells(column).equals(sample.cells(own))) {
                throw sample.source()
                        .error("columns " + (own + 1) + " and " + (column + 1)
                                + " hold different times, as if tables stood side by side; name the values that go with one, as in --set "
                                + options.key("columns.time") + "=" + (own + 1) + " --set "
                                + options.key("columns.value") + "=NAME");
            }
        }
    }

    private Layout withDatedColumns(RowTime time, List<Dated> dated) {
        List<Integer> datedColumns = dated.stream().map(Dated::column).toList();
        List<Integer> free = free(
                Stream.concat(time.columns().stream(), datedColumns.stream()).toList());
        List<Integer> ids = idsAmong(free, time);
        if (ids.isEmpty() && time.parts().isEmpty() && !free.isEmpty()) {
            ids = List.of(free.get(0));
        }
        ValueSearch search = new ValueSearch(sample, options);
        String measure = search.measureAmong(dated);
        return layout(time, ids, search.inDatedColumns(dated, measure, ids), datedColumns, measure);
    }

    private List<Integer> idsAmong(List<Integer> free, RowTime time) {
        if (!givenIds.isEmpty()) {
            return givenIds;
        }
        List<String> names = free.stream().map(header::name).toList();
        if (!time.parts().isEmpty() && options.known().countIn(names) * 2 > names.size() && header.hasNames()) {
            return List.of();
        }
        return new SeriesSearch(sample, time).find(free, options.known());
    }

    /**
     * A feed's first lines may all be of one series. A label beside its one column of values is taken for its id, or the
     * series that come later would overwrite it.
     */
    private List<Integer> idsToCome(List<Integer> free, RowTime time) {
        List<Integer> given = header.columns(options.texts("columns.value"));
        List<Integer> values = given.isEmpty()
                ? free.stream()
                        .filter(column -> !sample.isLabel(column) && !sample.isFlag(column))
                        .toList()
                : given;
        if (values.size() != 1
                || options.known().find(header.name(values.get(0))).isPresent()) {
            return List.of();
        }
        return free.stream()
                .filter(column -> sample.isLabel(column) && !sample.isFlag(column))
                .filter(column -> !sample.numbersTheRecords(column, time))
                .filter(column ->
                        sample.cells(column).stream().filter(String::isEmpty).count() * 2
                                < sample.rows().size())
                .limit(1)
                .toList();
    }

    private List<Integer> free(List<Integer> taken) {
        Set<Integer> all = new HashSet<>(taken);
        // Versions of a value are not series, though their date is all that tells their rows apart.
        AsOfColumn.given(header, options)
                .or(() -> AsOfColumn.find(header, options, taken).filter(this::holdsTimes))
                .ifPresent(all::add);
        return sample.columns()
                .filter(column -> !all.contains(column) && !(column < 4 && sample.isRowNumber(column)))
                .toList();
    }

    private boolean holdsTimes(int column) {
        return sample.kind(column) == CellKind.TIME
                || sample.distinct(column).stream().allMatch(TimeForms::isTime);
    }

    private Layout layout(
            RowTime time, List<Integer> ids, List<Values> values, List<Integer> valueColumns, String measure) {
        List<Integer> extras = free(
                Stream.concat(time.columns().stream(), valueColumns.stream()).toList());
        List<Integer> labels = extras.stream()
                .filter(column -> !ids.contains(column) && sample.isLabel(column))
                .filter(column -> time.parts().isEmpty() || !sample.numbersTheRecords(column, time))
                .toList();
        return new Layout(header, time, ids, values, labels, extras, measure);
    }
}

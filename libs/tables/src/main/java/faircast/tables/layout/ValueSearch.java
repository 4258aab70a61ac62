package faircast.tables.layout;

import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.layout.DatedColumns.Dated;
import faircast.tables.layout.Layout.Values;
import faircast.tables.table.CellKind;
import faircast.tables.table.Header;
import faircast.tables.table.MissingColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns that hold the values and the covariates. Between two measures it leaves the choice to the user. */
final class ValueSearch {
    private static final String KEY = "columns.value";
    private static final String UNNAMED = "value";
    private static final Pattern VALUE_NAME =
            Pattern.compile("values?|y|(obs|oracle)value|observation|target|wert|valeur|valor");
    private static final Pattern ATTRIBUTE_NAME =
            Pattern.compile("lat|latitude|lon|long|lng|longitude|elevation|population|pop");
    private static final Pattern DERIVED =
            Pattern.compile("(?i).*(%|percent|pct|change|growth|share|rank|margin|moe|flag|note).*");

    private final RowSample sample;
    private final ReadOptions options;
    private final Header header;

    ValueSearch(RowSample sample, ReadOptions options) {
        this.sample = sample;
        this.options = options;
        this.header = sample.header();
    }

    /** The columns that the user has named as values or covariates. */
    List<Integer> taken() {
        return Stream.concat(
                        header.columns(options.texts(KEY)).stream(),
                        covariates().stream().map(Values::column))
                .toList();
    }

    /** With ids in the rows, one column holds the values. Without, every column of numbers is a series. */
    List<Values> inColumns(List<Integer> free, List<Integer> ids) {
        List<Integer> chosen = header.columns(options.texts(KEY));
        if (chosen.isEmpty()) {
            List<Integer> attributes = options.attributes().stream()
                    .flatMap(name -> header.find(name).stream())
                    .toList();
            List<Integer> candidates = free.stream()
                    .filter(column -> !attributes.contains(column) && couldHoldValues(column))
                    .filter(column -> (ids.isEmpty() || !sample.isLabel(column)) && !sample.isFlag(column))
                    .toList();
            if (candidates.isEmpty()) {
                throw sample.source()
                        .error("found no column of numbers to forecast among " + CellText.shown(header.names(), 8)
                                + "; name it with --set " + options.key(KEY)
                                + "=NAME, or if each row is one case, count them by date first");
            }
            chosen = ids.isEmpty() ? asSeries(candidates, free) : List.of(only(candidates, ids));
        }
        boolean named = ids.isEmpty() || chosen.size() > 1;
        List<Values> values = new ArrayList<>(covariates());
        for (int column : chosen) {
            boolean nameless = header.parts(column).isEmpty() && chosen.size() == 1;
            values.add(new Values(column, "", !named ? "" : nameless ? UNNAMED : header.name(column), Layout.MAIN));
        }
        return values;
    }

    /** The measure to forecast, when the dated columns have names besides their dates. */
    String measureAmong(List<Dated> dated) {
        List<String> measures = dated.stream().map(Dated::measure).distinct().toList();
        Optional<String> given = options.settings().text(options.key(KEY));
        if (given.isPresent() && !measures.equals(List.of(""))) {
            return measures.stream()
                    .filter(measure -> same(measure, given.get()))
                    .findFirst()
                    .orElseThrow(() -> MissingColumn.error(sample.source().name() + ": it has no columns of "
                            + CellText.shown(given.get()) + "; under its dates it has " + CellText.shown(measures, 8)));
        }
        List<String> left =
                narrow(measures, measure -> options.covariates().stream().noneMatch(name -> same(name, measure)));
        left = narrow(left, measure -> !DERIVED.matcher(measure).matches());
        left = narrow(
                left,
                measure -> dated.stream()
                                .filter(each -> each.measure().equals(measure))
                                .count()
                        > 1);
        left = narrow(left, measure -> measure.isEmpty() || same(measure, options.subject()));
        if (left.size() > 1) {
            throw ambiguous(left);
        }
        return left.get(0);
    }

    List<Values> inDatedColumns(List<Dated> dated, String measure, List<Integer> ids) {
        String series = !ids.isEmpty() ? "" : measure.isEmpty() ? UNNAMED : measure;
        List<Values> values = new ArrayList<>();
        for (Dated each : dated) {
            Optional<String> layer = each.measure().equals(measure)
                    ? Optional.of(Layout.MAIN)
                    : options.covariates().stream()
                            .filter(name -> same(name, each.measure()))
                            .findFirst();
            layer.ifPresent(
                    name -> values.add(new Values(each.column(), each.time(), name.isEmpty() ? series : "", name)));
        }
        noteOtherTimes(dated, values);
        return values;
    }

    /** A column such as "2024 est." is not read with the plain years, and the user would miss its step. */
    private void noteOtherTimes(List<Dated> dated, List<Values> values) {
        Set<String> read = values.stream().map(Values::time).collect(Collectors.toSet());
        List<String> others = dated.stream()
                .filter(each -> !read.contains(each.time())
                        && !DERIVED.matcher(each.measure()).matches())
                .map(each -> header.name(each.column()))
                .toList();
        if (!others.isEmpty()) {
            sample.source()
                    .note("did not read " + CellText.shown(others, 3)
                            + " as values, since the other dates are named differently");
        }
    }

    private List<Values> covariates() {
        return options.covariates().stream()
                .flatMap(name -> header.find(name).map(column -> new Values(column, "", "", name)).stream())
                .toList();
    }

    /** A named column that is empty so far may have values further down, unless a filter has dropped all that it had. */
    private boolean couldHoldValues(int column) {
        return sample.kind(column) == CellKind.NUMBER
                || (sample.kind(column) == CellKind.MISSING
                        && !header.parts(column).isEmpty()
                        && options.settings().namesUnder(options.key("rows.drop")).stream()
                                .noneMatch(name -> same(header.name(column), name)));
    }

    private List<Integer> asSeries(List<Integer> candidates, List<Integer> free) {
        List<String> unused = free.stream()
                .filter(column -> sample.kind(column) == CellKind.WORDS && !sample.isFlag(column))
                .map(header::name)
                .toList();
        if (!unused.isEmpty()) {
            sample.source()
                    .note("the words in " + CellText.shown(unused, 5)
                            + " are not forecast; if they name series, use --set " + options.key("columns.series")
                            + "=NAME");
        }
        return narrow(candidates, column -> same(header.name(column), options.subject()));
    }

    private int only(List<Integer> candidates, List<Integer> ids) {
        List<Integer> left = narrow(candidates, column -> same(header.name(column), options.subject()));
        left = narrow(left, column -> !isCoordinate(column));
        if (sample.isWhole()) {
            // A column that is empty, or the same all through each series, is not what is measured, whatever its name.
            long series =
                    sample.rows().stream().map(row -> row.cells(ids)).distinct().count();
            left = narrow(left, column -> sample.kind(column) == CellKind.NUMBER);
            left = narrow(
                    left,
                    column -> same(header.name(column), UNNAMED)
                            || sample.rows().stream()
                                            .map(row -> List.of(row.cells(ids), row.cell(column)))
                                            .distinct()
                                            .count()
                                    > series);
        }
        left = narrow(left, column -> sample.isNamed(column, VALUE_NAME));
        left = narrow(left, column -> !sample.isNamed(column, ATTRIBUTE_NAME));
        if (left.size() > 1) {
            throw ambiguous(left.stream().map(header::name).toList());
        }
        return left.get(0);
    }

    /** A column named y usually holds the values, but directly after x it is a map coordinate. */
    private boolean isCoordinate(int column) {
        List<String> names = header.names().stream().map(ColumnNames::key).toList();
        int x = Collections.indexOfSubList(names, List.of("x", "y"));
        return x >= 0 && (column == x || column == x + 1);
    }

    private AmbiguousLayout ambiguous(List<String> names) {
        String first = names.get(0);
        return new AmbiguousLayout(
                sample.source().name() + ": the values could be " + CellText.shown(names, 10) + "; choose with --set "
                        + options.key(KEY) + "=" + (first.matches("[\\w.-]+") ? first : CellText.shown(first)),
                options.key(KEY),
                first);
    }

    /** The items that pass the test; all of them if none does. */
    private static <T> List<T> narrow(List<T> all, Predicate<T> test) {
        List<T> passing = all.stream().filter(test).toList();
        return passing.isEmpty() ? all : passing;
    }

    private static boolean same(String name, String other) {
        return !other.isEmpty() && ColumnNames.key(name).equals(ColumnNames.key(other));
    }
}

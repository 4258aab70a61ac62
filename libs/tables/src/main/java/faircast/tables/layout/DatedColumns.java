package faircast.tables.layout;

import faircast.tables.cells.CellText;
import faircast.tables.cells.TimeForms;
import faircast.tables.cells.TimesOfDay;
import faircast.tables.table.CellKind;
import faircast.tables.table.Header;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the columns whose names hold a time: {@code 1/22/20}, {@code cases_2019}, or {@code 2021} above {@code Enrollment}. */
final class DatedColumns {
    /**
     * One such column.
     *
     * @param measure the rest of its name, which says what it holds; may be empty
     */
    record Dated(int column, String time, String measure) {}

    private static final Pattern HOUR = Pattern.compile("(?i)(h|hr|hour|he|stunde)?[ _]?(\\d\\d?)");
    private static final Pattern YEAR_INSIDE =
            Pattern.compile("(\\D*?)\\p{L}*((?:19|20)\\d\\d(?:-\\d\\d)?)[\\p{L}_]*(\\D*)");

    private static final int WEEKS_IN_ANY_YEAR = 52;

    private DatedColumns() {}

    static List<Dated> of(RowSample sample) {
        List<Dated> dated = sample.columns()
                .filter(column -> sample.kind(column) != CellKind.WORDS
                        || TimeForms.isTime(sample.header().name(column)))
                .flatMap(column -> of(column, sample.header().parts(column)).stream())
                .toList();
        return dated.isEmpty() ? withYearInside(sample) : dated;
    }

    /** Names that differ only in the word that holds a year: {@code Total (EF2021_RV all)}, {@code Total (EF2022 all)}. */
    private static List<Dated> withYearInside(RowSample sample) {
        List<Dated> all = new ArrayList<>();
        for (int column = 0; column < sample.header().width(); column++) {
            Matcher name = YEAR_INSIDE.matcher(sample.header().name(column));
            if (sample.kind(column) != CellKind.WORDS && name.matches() && TimeForms.isTime(name.group(2))) {
                all.add(new Dated(
                        column,
                        name.group(2),
                        bare(name.group(1) + name.group(3).strip())));
            }
        }
        Map<String, Long> counts = all.stream().collect(Collectors.groupingBy(Dated::measure, Collectors.counting()));
        return all.stream()
                .filter(each -> counts.getOrDefault(each.measure, 0L) > 1)
                .toList();
    }

    /** The columns named for a month or a time of day, whose names complete the time that each row gives in part. */
    static List<Dated> finishing(RowSample sample, RowTime time) {
        List<Dated> named = sample.columns()
                .filter(column -> !time.columns().contains(column))
                .flatMap(column ->
                        finish(sample.header().name(column)).map(text -> new Dated(column, text, "")).stream())
                .toList();
        List<Dated> finishing = named.isEmpty() ? hours(sample, time) : named;
        boolean joins = finishing.size() >= 2
                && sample.rows().stream()
                        .limit(5)
                        .anyMatch(row -> finishing.stream()
                                .limit(WEEKS_IN_ANY_YEAR)
                                .allMatch(dated -> TimeForms.isTime(time.joined(time.of(row), dated.time))));
        return joins ? finishing : List.of();
    }

    private static Optional<String> finish(String name) {
        return TimeForms.isMonthName(name) || name.matches("(?i)q[1-4]|(week|wk)[ _]?\\d\\d?|fall|spring|summer|winter")
                ? Optional.of(name)
                : TimesOfDay.startOf(name);
    }

    /**
     * Columns numbered 0 to 23, or 1 to 24 by the hour that ends. Bare numbers could as well be 24 sensors, so they
     * count only where a date has several rows.
     */
    private static List<Dated> hours(RowSample sample, RowTime time) {
        List<Integer> columns = sample.columns()
                .filter(column -> sample.header().hasNames()
                        && HOUR.matcher(sample.header().name(column)).matches())
                .toList();
        List<Integer> numbers = columns.stream()
                .map(column -> Integer.valueOf(
                        HOUR.matcher(sample.header().name(column)).replaceFirst("$2")))
                .toList();
        if (numbers.size() != 24
                || numbers.get(0) > 1
                || IntStream.range(0, 24).anyMatch(i -> numbers.get(i) != numbers.get(0) + i)) {
            return List.of();
        }
        boolean saysHour =
                Character.isLetter(sample.header().name(columns.get(0)).charAt(0));
        boolean hasIds = sample.rows().stream().map(time::of).distinct().count() * 2
                <= sample.rows().size();
        return saysHour || hasIds
                ? IntStream.range(0, 24)
                        .mapToObj(hour -> new Dated(columns.get(hour), hour + ":00", ""))
                        .toList()
                : List.of();
    }

    /** A name between two dates that has digits and numbers under it is a mistyped date, not an attribute. */
    static void requireNoneBroken(RowSample sample, List<Dated> dated) {
        Header header = sample.header();
        for (int i = 1; i < dated.size(); i++) {
            for (int column = dated.get(i - 1).column + 1; column < dated.get(i).column; column++) {
                if (sample.kind(column) == CellKind.NUMBER
                        && header.name(column).matches("[\\d/.:\\- ]+")) {
                    throw sample.source()
                            .error("column " + (column + 1) + " is among the dates, but "
                                    + (header.parts(column).isEmpty()
                                            ? "has no name"
                                            : CellText.shown(header.name(column)) + " is not a date"));
                }
            }
        }
    }

    private static Optional<Dated> of(int column, List<String> parts) {
        String whole = String.join(" ", parts);
        if (TimeForms.isTime(whole)) {
            return Optional.of(new Dated(column, whole, ""));
        }
        if (parts.size() == 2) {
            return IntStream.of(0, 1)
                    .filter(part -> TimeForms.isTime(parts.get(part)))
                    .mapToObj(part -> new Dated(column, parts.get(part), withoutWeekNumber(parts.get(1 - part))))
                    .findFirst();
        }
        List<Dated> splits = new ArrayList<>();
        for (int cut = 1; cut < whole.length() && whole.length() < 120; cut++) {
            char before = whole.charAt(cut - 1);
            if (before == ' '
                    || before == '_'
                    || (Character.isLetter(before) && Character.isDigit(whole.charAt(cut)))) {
                splits.add(new Dated(column, whole.substring(cut), bare(whole.substring(0, cut))));
                splits.add(new Dated(column, bare(whole.substring(0, cut)), bare(whole.substring(cut))));
            }
        }
        return splits.stream()
                .filter(split -> !split.measure.matches("[\\d\\W]*")
                        && split.time.matches(".*((19|20)\\d\\d|/).*")
                        && TimeForms.isTime(split.time))
                .max(Comparator.comparingInt(split -> split.time.length()));
    }

    /** A row that numbers the weeks, above or below their dates, does not name a measure. */
    private static String withoutWeekNumber(String part) {
        return part.matches("(?i)(week|wk)? ?\\d\\d?") ? "" : part;
    }

    private static String bare(String text) {
        return text.replaceAll("^[ _,:-]+|[ _,:-]+$", "");
    }
}

package faircast.tables.layout;

import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.cells.Numbers;
import faircast.tables.cells.TimeForms;
import faircast.tables.cells.TimesOfDay;
import faircast.tables.layout.RowTime.Part;
import faircast.tables.layout.RowTime.Role;
import faircast.tables.table.CellKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the column, or the columns, that give each row's time. */
final class TimeSearch {
    static final Pattern TIME_NAME = Pattern.compile(
            "time|timestamp|datetime|date|ds|ts|dt|t|period|timeperiod|epoch|day|"
                    + "week|epiweek|yearweek|month|yearmonth|yyyymm(dd)?|quarter|year|yr|term|datum|zeit|fecha|jahr|annee|ano|unixtime");

    private static final Pattern BOOKKEEPING = Pattern.compile(
            ".*(asof|updated|modified|created|loaded|published|release|issue|vintage|version|retrieved|extracted|realtime).*");
    private static final Pattern CLOCK_NAME =
            Pattern.compile("(local|start|begin|end|interval)?time(ofday|start|begin|end)?|hhmm|uhrzeit");
    private static final List<Role> BY_POSITION = List.of(Role.YEAR, Role.MONTH, Role.DAY, Role.HOUR, Role.MINUTE);
    private static final List<Role> PARTS_OF_YEAR = List.of(Role.WEEK, Role.MONTH, Role.QUARTER, Role.TERM);
    private static final Pattern M = Pattern.compile("m");
    private static final Pattern D = Pattern.compile("d");
    private static final Pattern MIN = Pattern.compile("mm|min?");
    private static final int MAX_TRIED = 50;
    private static final int MIN_CLOCK_TIMES = 8;

    private final RowSample sample;
    private final List<String> yearPrefixes;

    TimeSearch(RowSample sample) {
        this.sample = sample;
        this.yearPrefixes = sample.header().names().stream()
                .limit(MAX_TRIED)
                .map(ColumnNames::key)
                .filter(name -> name.matches(".+(year|yr)"))
                .map(name -> name.replaceFirst("(year|yr)$", ""))
                .toList();
    }

    /** The columns that the user named. */
    RowTime of(List<Integer> columns) {
        List<Part> parts = new ArrayList<>();
        for (int column : columns) {
            Role unnamed = parts.isEmpty() || parts.get(0).role() != Role.DATE
                    ? BY_POSITION.get(Math.min(parts.size(), BY_POSITION.size() - 1))
                    : Role.HOUR;
            parts.add(new Part(column, roleOf(column).orElse(unnamed)));
        }
        parts.sort(Comparator.comparing(Part::role));
        return new RowTime(parts);
    }

    /**
     * Of several columns of times, it takes the finest. A bookkeeping column, such as {@code updated}, is the last
     * resort.
     */
    Optional<RowTime> find(List<Integer> excluded) {
        List<Integer> candidates = sample.columns()
                .filter(column -> !excluded.contains(column) && isCandidate(column))
                .toList();
        Optional<Integer> finest = candidates.stream()
                .min(Comparator.<Integer, Boolean>comparing(column -> sample.isNamed(column, BOOKKEEPING))
                        .thenComparing(
                                column -> !sample.says(column, TIME_NAME) && sample.kind(column) != CellKind.TIME)
                        .thenComparing(this::mayBeCounts)
                        .thenComparing(column -> -sample.distinct(column).size())
                        .thenComparing(column -> sample.kind(column) != CellKind.TIME)
                        .thenComparing(column -> !sample.isNamed(column, TIME_NAME))
                        .thenComparing(column -> isEndOfPeriod(column) == hasClockTimes(column)));
        return finest.map(column -> lastDaysBeside(column, candidates).orElse(column))
                .map(this::withFinerParts);
    }

    /** Counts under {@code visits_per_day} can be read as a spreadsheet's dates, or as years. */
    private boolean mayBeCounts(int column) {
        return sample.kind(column) == CellKind.NUMBER
                && !sample.isNamed(column, TIME_NAME)
                && mostly(column, cell -> cell.matches("\\d{4,5}"));
    }

    /** A week is dated by its last day, so of two columns that are its first and its last, that is the one to take. */
    private Optional<Integer> lastDaysBeside(int start, List<Integer> candidates) {
        // A week's report may well be dated six days after the week's end.
        boolean isEnd = PeriodColumns.namedBy(sample.header().name(start)).equals(Optional.of(Grid.Label.END));
        return candidates.stream()
                .limit(MAX_TRIED)
                .filter(column -> column != start && !isEnd && !sample.isNamed(column, BOOKKEEPING))
                .filter(column -> PeriodColumns.spanWeeks(sample, start, column))
                .findFirst();
    }

    /** The last resort: a run of years under a name such as "Cohort", or {@code 19-20} under a year's. */
    Optional<RowTime> findYears(List<Integer> excluded) {
        return sample.columns()
                .filter(column -> !excluded.contains(column))
                .filter(column -> (!sample.isLabel(column) && isRunOfYears(column))
                        || (roleOf(column).equals(Optional.of(Role.YEAR))
                                && mostly(column, cell -> TimeForms.isTime("sy " + cell))))
                .findFirst()
                .map(this::withFinerParts);
    }

    /** The column that completes a time from the header: months under years, say, or hours under dates. */
    Optional<RowTime> findWithin(String inHeader, List<Integer> excluded) {
        return sample.columns()
                .limit(MAX_TRIED)
                .filter(column -> !excluded.contains(column))
                .flatMap(column ->
                        roleOf(column)
                                .filter(role -> canFinish(role, column))
                                .map(role -> RowTime.of(column, role))
                                .stream())
                .filter(time -> mostlyTimes(sample.rows().stream()
                        .limit(MAX_TRIED)
                        .map(row -> time.joined(time.of(row), inHeader))
                        .toList()))
                .findFirst();
    }

    private boolean canFinish(Role role, int column) {
        return role == Role.TERM
                ? sample.kind(column) == CellKind.WORDS
                : PARTS_OF_YEAR.contains(role) || role.isTimeOfDay();
    }

    /** What the first column with a time's name holds, for the message when none could be read. */
    Optional<String> unread() {
        return sample.columns()
                .filter(column -> sample.isNamed(column, TIME_NAME) && sample.kind(column) != CellKind.MISSING)
                .findFirst()
                .map(column -> CellText.shown(sample.cells(column).get(0)) + " in column "
                        + CellText.shown(sample.header().name(column))
                        + " is not a date; write it as 2020-10-03, 2020-10-03T08:05, 2020-W40 or Fall 2020");
    }

    private boolean isRunOfYears(int column) {
        List<String> years = sample.distinct(column).stream().sorted().toList();
        return years.size() > 2
                && years.stream().allMatch(year -> year.matches("(19|20)\\d\\d"))
                && Integer.parseInt(years.get(years.size() - 1)) - Integer.parseInt(years.get(0)) == years.size() - 1;
    }

    /** Whether a column is a part of the calendar, such as the month beside a date, and so not a value. */
    boolean isCalendar(int column) {
        return sample.isNamed(column, TIME_NAME)
                || sample.header().name(column).matches("(?i)weekday|dow|day.?of.?(week|year)")
                || List.of(Role.values()).stream().anyMatch(role -> sample.isNamed(column, role.names()));
    }

    /** Numbers are times only under a time's name, or as years or long counts in the first column. */
    private boolean isCandidate(int column) {
        if (sample.kind(column) == CellKind.TIME) {
            return true;
        }
        boolean named = sample.says(column, TIME_NAME) || sample.isNamed(column, Role.YEAR.names());
        boolean leads = column == 0 && (sample.header().parts(0).isEmpty() || !sample.isLabel(0));
        return (named && sample.kind(column) != CellKind.MISSING && mostly(column, TimeForms::isTime))
                || ((leads || !sample.header().hasNames())
                        && mostly(
                                column,
                                cell -> cell.matches("(19|20)\\d\\d(\\d{4})?|1\\d{9}(\\d{3})?")
                                        && TimeForms.isTime(cell)));
    }

    private RowTime withFinerParts(int first) {
        List<Part> parts = new ArrayList<>();
        boolean isYear = mostly(
                first,
                cell -> cell.matches("\\d{4}(\\.0)?")
                        || (sample.says(first, Role.YEAR.names()) && cell.matches("(\\d\\d){1,2}[-/–]\\d+")));
        parts.add(new Part(first, isYear ? Role.YEAR : Role.DATE));
        if (isYear) {
            extendYear(parts);
        }
        if (!extend(parts, Role.CLOCK) && !extend(parts, Role.PACKED_CLOCK) && extend(parts, Role.HOUR)) {
            extend(parts, Role.MINUTE);
        }
        return new RowTime(parts);
    }

    /** Takes the finest that the table gives: a day, a week, a month, a quarter or a term. */
    private void extendYear(List<Part> parts) {
        if (extend(parts, Role.MONTH) && extend(parts, Role.DAY)) {
            return;
        }
        parts.subList(1, parts.size()).clear();
        for (Role role : PARTS_OF_YEAR) {
            if (extend(parts, role)) {
                return;
            }
        }
    }

    /** Adds a column with this role, if the rows then still read as times. */
    private boolean extend(List<Part> parts, Role role) {
        for (int column : sample.columns().limit(MAX_TRIED).toList()) {
            if (parts.stream().noneMatch(part -> part.column() == column)
                    && roleOf(column).equals(Optional.of(role))) {
                List<Part> longer = new ArrayList<>(parts);
                longer.add(new Part(column, role));
                RowTime time = new RowTime(longer);
                boolean hasClock = role.compareTo(Role.HOUR) >= 0
                        && parts.size() == 1
                        && hasClockTimes(parts.get(0).column());
                if (!hasClock
                        && !(role == Role.CLOCK && isOptional(column, new RowTime(parts)))
                        && mostlyTimes(sample.rows().stream().map(time::of).toList())) {
                    parts.add(new Part(column, role));
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether several dates have no time of day at all, as in a daily report that only sometimes says when it was made. */
    private boolean isOptional(int clock, RowTime date) {
        Map<String, Boolean> hasClock = sample.rows().stream()
                .filter(date::couldBeIn)
                .collect(Collectors.toMap(date::of, row -> !Numbers.isMissing(row.cell(clock)), Boolean::logicalOr));
        return hasClock.entrySet().stream()
                        .filter(day -> !day.getValue() && TimeForms.isTime(day.getKey()))
                        .count()
                > 1;
    }

    /** Of a start and an end column, the end is preferred for dates, as for a week, and the start for times of day. */
    private boolean isEndOfPeriod(int column) {
        return sample.header().name(column).matches("(?i).*end.*");
    }

    private boolean hasClockTimes(int column) {
        return sample.distinct(column).stream()
                .anyMatch(cell -> RowTime.withoutMidnight(cell).contains(":"));
    }

    private Optional<Role> roleOf(int column) {
        if (sample.kind(column) == CellKind.TIME) {
            return Optional.of(Role.DATE);
        }
        if (sample.kind(column) == CellKind.WORDS
                && mostly(column, cell -> TimesOfDay.startOf(cell).isPresent())) {
            return Optional.of(Role.CLOCK);
        }
        if (sample.isNamed(column, CLOCK_NAME)) {
            return roleOfClockNumbers(column);
        }
        for (Role role : BY_POSITION) {
            if (isInitialOf(role, column)) {
                return Optional.of(role);
            }
        }
        String name = ColumnNames.key(
                sample.header().name(column).replaceFirst("(?i)[ _]?(number|num|no\\.?|name|ending|#)$", ""));
        // Beside report_year, report_month is its month. Cases_this_month is not.
        String bare = yearPrefixes.stream()
                .filter(name::startsWith)
                .findFirst()
                .map(prefix -> name.substring(prefix.length()))
                .orElse(name);
        return List.of(Role.values()).stream()
                .filter(role -> role.names().matcher(name).matches()
                        || role.names().matcher(bare).matches())
                .findFirst();
    }

    /** In {@code Yr,M,D,HH,MM} a letter is a part of the time only by where it stands. */
    private boolean isInitialOf(Role role, int column) {
        return switch (role) {
            case MONTH -> isNamed(column - 1, Role.YEAR.names()) && isNamed(column, M) && isNamed(column + 1, D);
            case DAY -> isInitialOf(Role.MONTH, column - 1);
            case MINUTE ->
                isNamed(column - 1, Role.HOUR.names())
                        && isNamed(column, MIN)
                        && sample.distinct(column).stream().allMatch(cell -> cell.matches("[0-5]?[05]"));
            default -> false;
        };
    }

    private boolean isNamed(int column, Pattern name) {
        return column >= 0 && column < sample.header().width() && sample.isNamed(column, name);
    }

    /**
     * Numbers under "time" are times of day if they are evenly spaced and about equally frequent, which travel times
     * are not.
     */
    private Optional<Role> roleOfClockNumbers(int column) {
        List<String> cells = sample.cells(column);
        if (!cells.stream().allMatch(cell -> cell.matches("[0-2]?\\d?[0-5]?\\d"))) {
            return Optional.empty();
        }
        NavigableMap<Integer, Long> counts =
                cells.stream().collect(Collectors.groupingBy(Integer::valueOf, TreeMap::new, Collectors.counting()));
        boolean areHours = counts.lastKey() <= 24;
        List<Integer> minutes = counts.keySet().stream()
                .map(number -> areHours ? number * 60 : number / 100 * 60 + number % 100)
                .toList();
        boolean isEven = minutes.size() >= MIN_CLOCK_TIMES
                && IntStream.range(1, minutes.size())
                                .map(i -> minutes.get(i) - minutes.get(i - 1))
                                .distinct()
                                .count()
                        == 1
                && Collections.max(counts.values()) <= 2 * Collections.min(counts.values());
        return Optional.of(areHours ? Role.HOUR : Role.PACKED_CLOCK).filter(unused -> isEven);
    }

    private boolean mostly(int column, Predicate<String> test) {
        return mostly(sample.cells(column), test);
    }

    private static boolean mostlyTimes(List<String> texts) {
        return mostly(texts, TimeForms::isTime);
    }

    private static boolean mostly(List<String> texts, Predicate<String> test) {
        List<String> tried = texts.stream()
                .filter(text -> !Numbers.isMissing(text))
                .limit(MAX_TRIED)
                .toList();
        return tried.stream().filter(test).count() * 2 > tried.size();
    }
}

package faircast.tables;

import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.Grid.Label;
import faircast.core.time.StepSize;
import faircast.tables.gather.Spacing;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out from a file's dates where its steps start, and by which of their days it dates them. */
final class CalendarInference {
    /** The share of the dates that a calendar must give back. A holiday may move the others. */
    private static final double MIN_FIT = 0.6;

    /** A month's last working day is at most this many days before its end. */
    private static final int MAX_DAYS_BEFORE_END = 3;

    private final StepSize step;
    private final Spacing spacing;
    private final List<LocalDate> dates;

    CalendarInference(StepSize step, Spacing spacing, List<LocalDate> dates) {
        this.step = step;
        this.spacing = spacing;
        this.dates = dates;
    }

    /**
     * The settings with the weeks, or the cycle of days or weeks, that the file has. On any other grid its periods would
     * be forecast for days that they do not cover.
     *
     * @param given as the user gave them, where {@code settings} also have what was inferred
     * @param named the day of a step that the column's name says its dates are
     */
    Settings complete(Settings settings, Settings given, Optional<Label> named, Progress progress) {
        if (given.has(Panel.STEP_STARTS)) {
            return settings;
        }
        Settings inferred = withCycle(given.has(Panel.WEEK_ENDS) ? settings : withWeeks(settings, given, named), named);
        Grid grid = Panel.gridOf(inferred);
        if (grid.firstDay().isPresent()) {
            progress.note("the steps of " + step + " follow the file's own dates: one starts on "
                    + inferred.text(Panel.STEP_STARTS).orElseThrow() + " (step-starts sets this)");
        }
        if (step.unit() == StepSize.Unit.WEEK && !given.has(Panel.WEEK_ENDS)) {
            weeksNote(grid, given, named).ifPresent(progress::note);
        }
        return inferred;
    }

    private Settings withWeeks(Settings settings, Settings given, Optional<Label> named) {
        if (step.unit() != StepSize.Unit.WEEK || spacing.weekEnds().isEmpty()) {
            return settings;
        }
        DayOfWeek dated = spacing.weekEnds().get();
        boolean datesStarts = !dates.isEmpty()
                && given.choice(Panel.STEP_LABEL, Label.class).or(() -> named).equals(Optional.of(Label.START));
        DayOfWeek last = datesStarts ? dated.minus(1) : dated;
        if (given.has("step") && last == DayOfWeek.SATURDAY) {
            // These are the weeks that the step alone stands for, so the panel file means the same without data.
            return settings;
        }
        Settings weeks = settings.with(Panel.WEEK_ENDS, Settings.word(last));
        return datesStarts ? weeks.withDefault(Panel.STEP_LABEL, Settings.word(Label.START)) : weeks;
    }

    private Optional<String> weeksNote(Grid grid, Settings given, Optional<Label> named) {
        String ends = "weeks end on " + Settings.word(grid.weekEnds());
        if (grid.label() == Label.START) {
            return Optional.of("the dates are the first days of weeks, so " + ends + " (week-ends sets this)");
        }
        if (grid.weekEnds() == DayOfWeek.MONDAY && named.isEmpty()) {
            return Optional.of(
                    ends + ", as the file dates them; if those are their first days, use --set step-label=start");
        }
        return Optional.of(ends + ", as the file's do (week-ends sets this)")
                .filter(unused -> given.has("step") && grid.weekEnds() != DayOfWeek.SATURDAY);
    }

    private Settings withCycle(Settings settings, Optional<Label> named) {
        boolean isInDays = step.unit() == StepSize.Unit.DAY;
        if (step.amount() == 1 || !spacing.size().equals(step) || !(isInDays || step.unit() == StepSize.Unit.WEEK)) {
            return settings;
        }
        Settings labelled = isInDays && named.equals(Optional.of(Label.END))
                ? settings.withDefault(Panel.STEP_LABEL, Settings.word(Label.END))
                : settings;
        Grid usual = Panel.gridOf(labelled);
        return newestFirst()
                .map(date -> usual.label() == Label.END ? date.plusDays(1) : date)
                .filter(start -> isInDays || start.getDayOfWeek().minus(1) == usual.weekEnds())
                .map(start -> startingOn(labelled, start))
                .filter(cycle -> fits(cycle, 0))
                .findFirst()
                .orElse(settings);
    }

    /**
     * The settings under which months and years would be dated as the file dates them, such as by their last days. They
     * are only suggested, since the usual labels name the same periods and programs may rely on them.
     */
    Settings suggestedFor(Settings settings) {
        boolean isOpen = step.unit().compareTo(StepSize.Unit.MONTH) >= 0
                && spacing.size().equals(step)
                && !settings.has(Panel.STEP_STARTS)
                && !settings.has(Panel.STEP_LABEL);
        if (!isOpen || fits(settings, 0)) {
            return Settings.EMPTY;
        }
        Settings byEnd = settings.with(Panel.STEP_LABEL, Settings.word(Label.END));
        Stream<Settings> ends = newestFirst()
                .map(date -> startingOn(byEnd, date.withDayOfMonth(1).plusMonths(1)))
                .filter(candidate -> fits(candidate, MAX_DAYS_BEFORE_END));
        Stream<Settings> starts = newestFirst()
                .filter(date -> date.getDayOfMonth() <= Grid.MAX_DAY_OF_MONTH)
                .map(date -> startingOn(settings, date))
                .filter(candidate -> fits(candidate, 0));
        return Stream.concat(starts, ends)
                .findFirst()
                .map(found -> Settings.EMPTY.withDefaults(found, List.of(Panel.STEP_STARTS, Panel.STEP_LABEL)))
                .orElse(Settings.EMPTY);
    }

    /** The newest few dates, in case the very newest was moved. */
    private Stream<LocalDate> newestFirst() {
        return IntStream.range(0, Math.min(3, dates.size())).mapToObj(age -> dates.get(dates.size() - 1 - age));
    }

    private static Settings startingOn(Settings settings, LocalDate start) {
        Settings anchored = settings.with(Panel.STEP_STARTS, start.toString());
        return Panel.gridOf(anchored).firstDay().isPresent() ? anchored : settings;
    }

    /** Whether most dates are the labels of their steps, or at most some days before them. */
    private boolean fits(Settings settings, int maxDaysEarly) {
        Grid grid = Panel.gridOf(settings);
        long fitting = dates.stream()
                .mapToLong(date -> {
                    long own = grid.stepOf(
                            date.atStartOfDay(grid.zone()).toInstant().toEpochMilli());
                    return ChronoUnit.DAYS.between(date, grid.localTimeOf(own).toLocalDate());
                })
                .filter(early -> early >= 0 && early <= maxDaysEarly)
                .count();
        return fitting >= dates.size() * MIN_FIT;
    }
}

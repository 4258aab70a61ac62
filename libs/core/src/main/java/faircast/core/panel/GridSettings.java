package faircast.core.panel;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Reads the settings that lay out a panel's steps. */
final class GridSettings {
    static final List<String> KEYS = List.of("step", "zone", Panel.WEEK_ENDS, Panel.STEP_STARTS, Panel.STEP_LABEL);

    private GridSettings() {}

    static Grid read(Settings settings) {
        StepSize step = settings.parsed("step", StepSize::parse)
                .orElseThrow(() -> new InputException("the panel needs a step, such as step: 5m or step: 1w"));
        Grid.Label label = settings.choice(Panel.STEP_LABEL, Grid.Label.class).orElse(Grid.Label.usualFor(step));
        if (step.hasClockTime() && label == Grid.Label.END) {
            throw settings.invalid(Panel.STEP_LABEL, "needs a step of a day or more, and the step is " + step);
        }
        Optional<LocalDate> starts = settings.parsed(Panel.STEP_STARTS, text -> firstDay(text, step));
        return new Grid(step, Panel.zoneOf(settings), weekEnds(settings, step, starts), starts, label);
    }

    private static LocalDate firstDay(String text, StepSize step) {
        if (step.hasClockTime()) {
            throw new IllegalArgumentException("needs a step of a day or more, and the step is " + step);
        }
        LocalDate day = dayOf(text)
                .orElseThrow(() -> new IllegalArgumentException("must be the first day of a step, such as 2024-07-01"));
        if (step.unit().compareTo(StepSize.Unit.MONTH) >= 0 && day.getDayOfMonth() > Grid.MAX_DAY_OF_MONTH) {
            throw new IllegalArgumentException("must be one of a month's first " + Grid.MAX_DAY_OF_MONTH
                    + " days; for month ends, use " + Panel.STEP_LABEL + ": end");
        }
        return day;
    }

    private static Optional<LocalDate> dayOf(String text) {
        try {
            return Optional.of(text).filter(day -> day.matches("\\d{4}-.*")).map(LocalDate::parse);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static DayOfWeek weekEnds(Settings settings, StepSize step, Optional<LocalDate> starts) {
        Optional<DayOfWeek> given = settings.choice(Panel.WEEK_ENDS, DayOfWeek.class);
        Optional<DayOfWeek> implied = starts.filter(unused -> step.unit() == StepSize.Unit.WEEK)
                .map(day -> day.getDayOfWeek().minus(1));
        if (given.isPresent() && implied.isPresent() && !given.equals(implied)) {
            throw settings.invalid(
                    Panel.STEP_STARTS,
                    "must be a " + Settings.word(given.get().plus(1)) + ", since weeks end on "
                            + Settings.word(given.get()));
        }
        return given.or(() -> implied).orElse(DayOfWeek.SATURDAY);
    }
}

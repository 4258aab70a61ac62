package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.output.ForecastsWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The round that a submission is for, placed on the data's steps.
 *
 * @param tasks those of the round that take the target at this date
 * @param grid the data's steps, labelled as a hub labels them
 * @param step that of horizon 0
 * @param lastKnown the newest step whose value a team could have had for this round
 */
record RoundChoice(HubRound round, String dateColumn, List<ModelTask> tasks, Grid grid, long step, long lastKnown) {
    private static final Map<String, String> STEPS = Map.of("day", "1d", "week", "1w", "month", "1mo");

    static RoundChoice of(Hub hub, Target target, Dataset data, Optional<LocalDate> given) {
        Grid grid = ForecastsWriter.hubGrid(data.panel().grid());
        requireSameSteps(hub, target, grid);
        TreeSet<String> dates = hub.rounds().stream()
                .flatMap(round -> round.dates(target).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (dates.isEmpty()) {
            throw hub.error("no column dates the rounds; Faircast needs a reference_date, origin_date or forecast_date"
                    + " that horizons count from, with dates written like 2025-01-04");
        }
        requireSameDays(hub, dates, grid);
        int lead = countsFromLastValue(hub, target) ? 0 : 1;
        String date = given.map(LocalDate::toString).orElseGet(() -> grid.format(data.lastStep() + lead));
        List<HubRound> rounds = hub.rounds().stream()
                .filter(round -> round.dates(target).contains(date))
                .toList();
        if (rounds.size() > 1) {
            throw hub.error("several rounds have the date " + date + ", and Faircast cannot tell which is meant");
        }
        if (rounds.isEmpty() || !isLabel(date, grid)) {
            throw noSuchRound(
                    date,
                    dates,
                    given.isPresent() ? "" : "the data ends at " + grid.format(data.lastStep()) + ", and ");
        }
        HubRound round = rounds.get(0);
        String column = round.dateColumn().orElseThrow();
        List<ModelTask> tasks = round.tasks().stream()
                .filter(task -> task.forecasts(target) && task.choices(column).allows(date))
                .toList();
        return new RoundChoice(round, column, tasks, grid, stepOf(date, grid), stepOf(date, grid) - lead);
    }

    String date() {
        return grid.format(step);
    }

    /** As it is in the file's name. */
    String id() {
        if (!round.isIdAColumn()) {
            return round.id();
        }
        if (!round.id().equals(dateColumn)) {
            throw new InputException("the hub's rounds are named by " + CellText.shown(round.id())
                    + ", which holds no dates; leave out --model-id, and name the file with --out");
        }
        return date();
    }

    /** Ascending. */
    static List<Integer> horizons(Stream<ModelTask> tasks) {
        return tasks.flatMap(task -> task.choices(ModelTask.HORIZON).all().stream())
                .map(Integer::valueOf)
                .distinct()
                .sorted()
                .toList();
    }

    /** An origin whose horizons start at 1 is the last step that has a value, and a reference date is the one after. */
    private static boolean countsFromLastValue(Hub hub, Target target) {
        return hub.rounds().stream()
                .filter(round -> !round.dates(target).isEmpty())
                .allMatch(round -> !round.dateColumn().orElseThrow().equals("reference_date")
                        && horizons(round.tasks().stream().filter(task -> task.forecasts(target)))
                                        .get(0)
                                > 0);
    }

    private static void requireSameSteps(Hub hub, Target target, Grid grid) {
        Optional<String> wanted = target.timeUnit().map(STEPS::get);
        if (grid.size().hasClockTime()
                || !wanted.orElse(grid.size().toString()).equals(grid.size().toString())) {
            throw hub.error("the hub forecasts " + CellText.shown(target.id()) + " by the "
                    + target.timeUnit().orElse("date")
                    + ", and the data's step is " + grid.size() + "; if the data is finer, use --set step="
                    + wanted.orElse("1w") + " --set values.combine=sum (or mean)");
        }
    }

    private static void requireSameDays(Hub hub, TreeSet<String> dates, Grid grid) {
        if (dates.stream().noneMatch(date -> isLabel(date, grid))) {
            String date = dates.last();
            long step = stepOf(date, grid);
            throw hub.error("the hub's rounds are dated like " + withDay(date) + ", and the data's steps like "
                    + withDay(grid.localTimeOf(step).toLocalDate().toString())
                    + "; horizons count from a round's date, so the two must agree (see week-ends and step-label)");
        }
    }

    private static InputException noSuchRound(String date, TreeSet<String> dates, String because) {
        String nearest = Stream.of(dates.lower(date), dates.higher(date))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" and "));
        return new InputException(because + "the hub has no round at " + date + " (nearest: " + nearest
                + "); choose one with --reference-date, or fetch the hub's newest tasks.json");
    }

    private static String withDay(String date) {
        return date + " (a " + Settings.word(LocalDate.parse(date).getDayOfWeek()) + ")";
    }

    private static boolean isLabel(String date, Grid grid) {
        return grid.format(stepOf(date, grid)).equals(date);
    }

    private static long stepOf(String date, Grid grid) {
        return grid.stepOf(
                LocalDate.parse(date).atStartOfDay(grid.zone()).toInstant().toEpochMilli());
    }
}

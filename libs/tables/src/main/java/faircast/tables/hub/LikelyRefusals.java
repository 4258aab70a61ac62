package faircast.tables.hub;

import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import faircast.tables.output.ForecastsWriter;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What most hubs would refuse in hubverse output that was made without their tasks. */
public final class LikelyRefusals {
    private static final Levels USUAL_LEVELS = Levels.of(Stream.concat(
                    Stream.of(0.01, 0.025, 0.975, 0.99), IntStream.range(1, 20).mapToObj(step -> step / 20.0))
            .toList());

    /** The usual horizons are 0 to 3. */
    private static final int USUAL_WEEKS = 4;

    private LikelyRefusals() {}

    /** Lines for the user; none if nothing stands out. */
    public static List<String> of(Dataset data, List<Forecast> forecasts) {
        List<String> faults = new ArrayList<>(ofPanel(data.panel()));
        if (ValueScale.areWhole(ValueScale.valuesOf(data, series -> true))
                && !ValueScale.areWhole(quantiles(forecasts))) {
            faults.add("fractions, where the data are counts");
        }
        if (quantiles(forecasts).anyMatch(value -> value < 0)) {
            faults.add("negative values");
        }
        List<String> unpadded =
                data.series().stream().filter(id -> id.matches("[1-9]")).toList();
        if (!unpadded.isEmpty()) {
            faults.add(
                    "locations such as " + CellText.shown(unpadded.get(0)) + ", where a state's code has two digits");
        }
        List<String> lines = new ArrayList<>(
                faults.stream().map("a hub is likely to refuse "::concat).toList());
        if (!lines.isEmpty()) {
            lines.add(
                    "with --tasks and the hub's tasks.json, the output follows the hub's rules and is checked against them");
        }
        return lines;
    }

    private static List<String> ofPanel(Panel panel) {
        List<String> faults = new ArrayList<>();
        Grid grid = panel.grid();
        boolean isWeekly = grid.size().equals(new StepSize(1, StepSize.Unit.WEEK));
        if (!panel.settings().has(ForecastsWriter.TARGET)) {
            faults.add(
                    "the target " + CellText.shown(panel.name()) + ", which is only the panel's name (see --target)");
        }
        if (!panel.levels().equals(USUAL_LEVELS)) {
            faults.add("these " + CellText.counted(panel.levels().count(), "quantile level")
                    + ", where most ask for 23: 0.01, 0.025, 0.05, 0.1, 0.15 and so on");
        }
        if (isWeekly && grid.weekEnds() != DayOfWeek.SATURDAY) {
            faults.add("weeks that end on " + Settings.word(grid.weekEnds()) + ", where most end on saturday");
        }
        if (isWeekly && panel.horizon() > USUAL_WEEKS) {
            faults.add("horizons past " + (USUAL_WEEKS - 1));
        }
        if (!HubTypes.isDate(grid.format(1))) {
            faults.add("times that are not dates, as a step of " + grid.size() + " has");
        }
        return faults;
    }

    private static DoubleStream quantiles(List<Forecast> forecasts) {
        return forecasts.stream()
                .map(Forecast::quantiles)
                .flatMapToDouble(values -> IntStream.range(0, values.length).mapToDouble(at -> values[at]));
    }
}

package faircast.backtest;

import faircast.core.model.Forecast;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Collects the times that forecasts mark as absent, to say why a forecasts file lacks them. */
final class AbsentTimesNote {
    private static final int MAX_NAMED = 4;

    private final SortedSet<Long> steps = new TreeSet<>();
    private final SortedSet<String> series = new TreeSet<>();
    private boolean isAnyWhollyAbsent;

    void add(Forecast forecast) {
        for (int horizon : forecast.absentHorizons()) {
            steps.add(forecast.origin() + horizon);
            series.add(forecast.series());
        }
        isAnyWhollyAbsent |= forecast.absentHorizons().size() == forecast.horizon();
    }

    Optional<String> line(Grid grid) {
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(CellText.shown(series, MAX_NAMED) + (series.size() == 1 ? " never has" : " never have")
                + " a value at times like "
                + CellText.shown(steps.stream().map(grid::format).toList(), MAX_NAMED)
                + (isAnyWhollyAbsent
                        ? "; such rows are left out, unless a forecast has no other, and a longer horizon reaches past them"
                        : ", so those are left out of the forecasts"));
    }
}

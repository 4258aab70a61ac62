package faircast.console.api;

import faircast.console.live.Series;
import faircast.core.time.Grid;
import faircast.kafka.panels.DefinedPanel;
import java.util.List;
import java.util.Optional;

/** A series' nowcast, as the API gives it. Its steps are oldest first. */
record NowcastApi(List<Double> levels, double weight, List<Step> steps) {
    record Step(long step, String time, double reported, List<Float> quantiles) {}

    /** Absent unless it is from the origin of the series' forecast. */
    static Optional<NowcastApi> of(Request request, DefinedPanel defined, Series series) {
        Grid grid = defined.panel().grid();
        return request.views()
                .nowcast(defined, series.id())
                .filter(nowcast -> series.forecast()
                        .filter(own -> own.origin() == nowcast.getOriginStep())
                        .isPresent())
                .map(nowcast -> new NowcastApi(
                        nowcast.getLevels(),
                        nowcast.getWeight(),
                        nowcast.getSteps().stream()
                                .map(step -> {
                                    long number = grid.stepOf(step.getTime().toEpochMilli());
                                    return new Step(
                                            number, grid.format(number), step.getReported(), step.getQuantiles());
                                })
                                .toList()));
    }
}

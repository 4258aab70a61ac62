package faircast.backtest.replay;

import faircast.core.ahead.AheadCursor;
import faircast.core.engine.Due;
import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.core.engine.Stepped;
import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.Models;
import faircast.core.model.Nowcast;
import faircast.core.model.Quantiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One shard's engine, and its part of the data. */
final class ShardReplay {
    private final String name;
    private final List<DataVersion> versions;
    private final AheadCursor ahead;
    private final Engine engine;
    /** Absent if the engine is given the final values itself. */
    private final Optional<History> finalValues;
    /** By origin, the series that got their first forecast from it only when a later version amended them. */
    private final Map<Long, List<String>> issuedLate = new HashMap<>();

    private List<Forecast> issued = List.of();
    private List<Forecast> reissued = new ArrayList<>();

    ShardReplay(String name, Dataset part, Models models) {
        this.name = name;
        this.versions = versionsOf(part);
        this.ahead = new AheadCursor(part.panel(), part.frames(), part.ahead());
        this.finalValues = part.versions().isEmpty() ? Optional.empty() : Optional.of(KeptHistory.whole(part));
        this.engine = Engine.start(part.panel(), part.catalog(), models);
    }

    /** Data without versions comes all at once. */
    static List<DataVersion> versionsOf(Dataset data) {
        return data.versions().isEmpty() ? List.of(new DataVersion("", List.of(), data.frames())) : data.versions();
    }

    String name() {
        return name;
    }

    Engine engine() {
        return engine;
    }

    void amend(int version) {
        List<Frame> amendments = versions.get(version).amendments();
        for (Forecast forecast : amendments.isEmpty()
                ? List.<Forecast>of()
                : engine.amend(amendments).forecasts()) {
            reissued.add(forecast);
            if (forecast.revision() == 0) {
                issuedLate
                        .computeIfAbsent(forecast.origin(), unused -> new ArrayList<>())
                        .add(forecast.series());
            }
        }
    }

    Stepped step(int version, int index) {
        Frame frame = versions.get(version).newSteps().get(index);
        engine.knowAhead(ahead.take(
                frame.step() + 1, frame.step() + engine.history().panel().horizon()));
        Stepped stepped = engine.step(frame);
        issued = stepped.forecasts();
        reissued = new ArrayList<>();
        return stepped;
    }

    /** Each series' newest issue from the newest origin. */
    List<Forecast> newestForecasts() {
        Map<String, Forecast> bySeries = new LinkedHashMap<>();
        Stream.concat(issued.stream(), reissued.stream())
                .forEach(forecast -> bySeries.put(forecast.series(), forecast));
        return bySeries.values().stream()
                .filter(forecast -> engine.hasForecast(forecast.series()))
                .toList();
    }

    /** Of the series that have a forecast, as in the stream. */
    List<Nowcast> nowcasts() {
        return versions.size() == 1
                ? List.of()
                : newestForecasts().stream()
                        .flatMap(forecast -> engine.nowcast(forecast.series()).stream())
                        .toList();
    }

    /** A step's final values, beside the forecasts that were made at the wanted origins as those closed. */
    Outcomes toScore(Outcomes all, Origins origins) {
        return new Outcomes(
                all.step(),
                all.series(),
                finalValues.map(history -> history.values(all.step())).orElse(all.values()),
                all.levels(),
                all.due().stream()
                        .filter(due -> origins.include(all.step() - due.horizon()))
                        .map(due -> withoutLateIssues(due, all))
                        .toList(),
                all.findings(),
                all.completeness());
    }

    private Due withoutLateIssues(Due due, Outcomes all) {
        List<String> late = issuedLate.get(all.step() - due.horizon());
        if (late == null) {
            return due;
        }
        float[] quantiles = due.quantiles().clone();
        late.stream()
                .mapToInt(engine.history()::positionOf)
                .filter(series -> series >= 0)
                .forEach(series ->
                        Quantiles.clear(quantiles, series, all.levels().count()));
        return new Due(due.horizon(), quantiles, due.lastValues(), due.means());
    }
}

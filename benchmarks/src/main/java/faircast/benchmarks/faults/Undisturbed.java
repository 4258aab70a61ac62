package faircast.benchmarks.faults;

import faircast.FairnessReport;
import faircast.backtest.evaluation.Evaluation;
import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.ModelFile;
import faircast.kafka.audit.ReportCodec;
import faircast.kafka.wire.PanelId;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the engine and the audit give in memory, with no Kafka and no faults, when models change where they did. */
record Undisturbed(List<Forecast> forecasts, List<FairnessReport> reports) {
    private record ShardStep(String shard, long step) {}

    static Undisturbed replay(PanelId panel, Dataset data, CommittedRecords seen) {
        Map<ShardStep, SortedMap<Integer, Integer>> versions = new HashMap<>();
        for (Forecast forecast : seen.forecasts) {
            String shard = data.panel().sharding().shardOf(forecast.series(), data.catalog());
            versions.computeIfAbsent(new ShardStep(shard, forecast.origin()), unused -> new TreeMap<>())
                    .merge(forecast.revision(), forecast.modelVersion(), Math::max);
        }
        SortedMap<String, Dataset> shards = data.byShard();
        Evaluation audit = new Evaluation(data.panel().model(), data.panel(), data.catalog(), shards.keySet());
        List<Forecast> forecasts = new ArrayList<>();
        List<Shard> running = shards.entrySet().stream()
                .map(shard -> new Shard(shard.getKey(), shard.getValue(), seen.models))
                .toList();
        for (int i = 0; i < data.frames().size(); i++) {
            for (Shard shard : running) {
                Frame frame = shard.data.frames().get(i);
                SortedMap<Integer, Integer> byRevision =
                        versions.getOrDefault(new ShardStep(shard.name, frame.step()), new TreeMap<>());
                forecasts.addAll(shard.use(byRevision.getOrDefault(0, shard.serving)));
                Stepped stepped = shard.engine.step(frame);
                audit.add(shard.name, stepped.outcomes(), stepped.forecasts());
                forecasts.addAll(stepped.forecasts());
                byRevision.tailMap(1).values().forEach(version -> forecasts.addAll(shard.use(version)));
            }
        }
        running.forEach(shard -> shard.engine.close());
        return new Undisturbed(
                forecasts,
                audit.result().windows().stream()
                        .map(report -> ReportCodec.recordOf(panel, data.panel().grid(), report))
                        .toList());
    }

    private static final class Shard {
        private final String name;
        private final Dataset data;
        private final Map<Integer, ModelFile> models;
        private final Engine engine;
        private int serving;

        Shard(String name, Dataset data, Map<Integer, ModelFile> models) {
            this.name = name;
            this.data = data;
            this.models = models;
            this.engine = Engine.start(data.panel(), data.catalog(), ShippedModels.MODELS);
        }

        /** Returns the forecasts that are issued again if that is another version than the one that serves. */
        List<Forecast> use(int version) {
            if (version == serving) {
                return List.of();
            }
            serving = version;
            ModelFile file = models.get(version);
            engine.use(file == null ? null : ShippedModels.MODELS.load(data.panel(), file));
            return engine.reissueChanged();
        }
    }
}

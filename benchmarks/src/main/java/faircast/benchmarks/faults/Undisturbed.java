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

/** What the engine and the audit give in memory, with no Kafka and no faults, when models change where they did. */
record Undisturbed(List<Forecast> forecasts, List<FairnessReport> reports) {
    private record ShardStep(String shard, long step) {}

    static Undisturbed replay(PanelId panel, Dataset data, CommittedRecords seen) {
        Map<ShardStep, Integer> versions = new HashMap<>();
        for (Forecast forecast : seen.forecasts) {
            String shard = data.panel().sharding().shardOf(forecast.series(), data.catalog());
            versions.merge(new ShardStep(shard, forecast.origin()), forecast.modelVersion(), Math::max);
        }
        SortedMap<String, Dataset> shards = data.byShard();
        Map<ShardStep, Stepped> results = new HashMap<>();
        shards.forEach((name, shard) -> step(name, shard, versions, seen.models, results));
        Evaluation audit = new Evaluation(data.panel().model(), data.panel(), data.catalog(), shards.keySet());
        List<Forecast> forecasts = new ArrayList<>();
        results.entrySet().stream()
                .sorted(Map.Entry.comparingByKey((one, other) -> Long.compare(one.step(), other.step())))
                .forEach(result -> {
                    audit.add(
                            result.getKey().shard(),
                            result.getValue().outcomes(),
                            result.getValue().forecasts());
                    forecasts.addAll(result.getValue().forecasts());
                });
        return new Undisturbed(
                forecasts,
                audit.result().windows().stream()
                        .map(report -> ReportCodec.recordOf(panel, data.panel().grid(), report))
                        .toList());
    }

    private static void step(
            String name,
            Dataset shard,
            Map<ShardStep, Integer> versions,
            Map<Integer, ModelFile> models,
            Map<ShardStep, Stepped> results) {
        try (Engine engine = Engine.start(shard.panel(), shard.catalog(), ShippedModels.MODELS)) {
            int serving = 0;
            for (Frame frame : shard.frames()) {
                ShardStep at = new ShardStep(name, frame.step());
                int version = versions.getOrDefault(at, serving);
                if (version != serving) {
                    ModelFile file = models.get(version);
                    engine.use(file == null ? null : ShippedModels.MODELS.load(shard.panel(), file));
                    serving = version;
                }
                results.put(at, engine.step(frame));
            }
        }
    }
}

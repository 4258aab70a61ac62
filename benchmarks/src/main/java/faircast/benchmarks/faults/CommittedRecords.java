package faircast.benchmarks.faults;

import faircast.FairnessReport;
import faircast.core.model.Forecast;
import faircast.core.model.ModelFile;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** All that a consumer of committed records has seen of one panel. */
final class CommittedRecords implements AutoCloseable {
    final List<Forecast> forecasts = new ArrayList<>();

    final List<FairnessReport> reports = new ArrayList<>();
    final List<Received> rejects = new ArrayList<>();

    /** By version. They are collected as they come, since the topic keeps only the last few. */
    final Map<Integer, ModelFile> models = new HashMap<>();

    private final PanelId panel;
    private final TopicReader reader;
    private final PublishedModels published;
    private final ForecastCodec forecastCodec;
    private final AvroCodec<FairnessReport> reportCodec;

    CommittedRecords(Cluster cluster, PanelId panel) {
        this.panel = panel;
        this.reader = new TopicReader(cluster, Topic.FORECASTS, Topic.FAIRNESS, Topic.REJECTS);
        this.published = PublishedModels.follow(cluster);
        this.forecastCodec = new ForecastCodec(cluster.wire());
        this.reportCodec = cluster.wire().codec(Topic.FAIRNESS, FairnessReport.class);
    }

    /** Reads what has come, waiting a moment if nothing has. */
    void poll() {
        reader.poll().forEach(this::add);
        published
                .versions(ModelId.main(panel))
                .files()
                .forEach((version, stored) -> models.put(version, stored.file()));
    }

    /** How many first issues have come from an origin. */
    long countFrom(long origin) {
        return forecasts.stream()
                .filter(forecast -> forecast.origin() == origin && forecast.revision() == 0)
                .count();
    }

    void readToEnd() {
        reader.readToEnd(this::add);
        published.catchUp();
        poll();
    }

    private void add(Received record) {
        byte[] value = Objects.requireNonNull(record.value());
        switch (record.topic()) {
            case FORECASTS -> forecasts.add(forecastCodec.decode(value).forecast());
            case FAIRNESS -> reports.add(reportCodec.decode(value));
            default -> rejects.add(record);
        }
    }

    @Override
    public void close() {
        reader.close();
        published.close();
    }
}

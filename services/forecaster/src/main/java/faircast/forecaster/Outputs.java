package faircast.forecaster;

import faircast.core.engine.Outcomes;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.fairness.scores.StepScores;
import faircast.kafka.audit.PublishedScores.Issue;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Encodes what a processor gives out and forwards it to its sink, stamped with the wall clock. */
final class Outputs {
    private final ProcessorContext<byte[], byte[]> context;
    private final String rejectSink;
    private final ProcessContext.Codecs codecs;
    private final Meters meters;

    Outputs(ProcessorContext<byte[], byte[]> context, String rejectSink, ProcessContext shared) {
        this.context = context;
        this.rejectSink = rejectSink;
        this.codecs = shared.codecs();
        this.meters = shared.meters();
    }

    void reject(BadRecordException problem, RawRecord original) {
        Instant now = Instant.ofEpochMilli(context.currentSystemTimeMs());
        send(rejectSink, codecs.rejects().encode(problem, original.key(), original.value(), now));
        meters.rejected(problem.reason());
    }

    void route(ReadingBatch batch) {
        send(ForecasterTopology.ROUTED, new Keyed(batch.panel().name() + "/" + batch.shard(), batch.toBytes()));
        meters.observations.increment(batch.entries().size());
    }

    void forecasts(Definition definition, List<Forecast> forecasts) {
        send(ForecasterTopology.FORECASTS, codecs.forecasts().encode(definition.id(), definition.panel(), forecasts));
        meters.forecasts.increment(forecasts.size());
    }

    void removeForecast(PanelId panel, String series) {
        send(ForecasterTopology.FORECASTS, Keyed.tombstone(ForecastCodec.key(panel.name(), series)));
    }

    void scores(Definition definition, String shard, Outcomes outcomes, Issue issue) {
        StepScores scores = StepScores.of(definition.panel(), shard, outcomes);
        send(ForecasterTopology.SCORES, codecs.scores().encode(definition.id(), scores, issue));
    }

    /** Sends a frame in place of one that took some records, or none. */
    void frame(PanelId panel, String shard, Frame frame, int replacedRecords) {
        List<Keyed> records = codecs.frames().encode(panel, shard, frame);
        send(ForecasterTopology.FRAMES, records);
        FrameCodec.tombstones(panel, shard, frame.step(), replacedRecords).stream()
                .skip(records.size())
                .forEach(tombstone -> send(ForecasterTopology.FRAMES, tombstone));
    }

    void removeFrame(PanelId panel, String shard, long step, int records) {
        send(ForecasterTopology.FRAMES, FrameCodec.tombstones(panel, shard, step, records));
    }

    private void send(String sink, List<Keyed> records) {
        records.forEach(record -> send(sink, record));
    }

    private void send(String sink, Keyed record) {
        context.forward(new Record<>(record.keyBytes(), record.value(), context.currentSystemTimeMs()), sink);
    }
}

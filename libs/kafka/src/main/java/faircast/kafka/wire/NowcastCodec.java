package faircast.kafka.wire;

import faircast.NowcastStep;
import faircast.core.model.Nowcast;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Nowcasts, to bytes. They have their forecasts' keys, and consumers read them as {@link faircast.Nowcast}. */
public final class NowcastCodec {
    private final AvroCodec<faircast.Nowcast> avro;

    public NowcastCodec(Wire wire) {
        this.avro = wire.codec(Topic.NOWCASTS, faircast.Nowcast.class);
    }

    /** The weight is how far the shard's models go by its nowcasts. */
    public Keyed encode(PanelId id, Panel panel, Nowcast nowcast, double weight) {
        Grid grid = panel.grid();
        List<NowcastStep> steps = nowcast.steps().stream()
                .map(step -> new NowcastStep(
                        Instant.ofEpochMilli(grid.timeOf(step.step())),
                        step.reported(),
                        IntStream.range(0, step.quantiles().length)
                                .mapToObj(level -> step.quantiles()[level])
                                .toList()))
                .toList();
        faircast.Nowcast record = new faircast.Nowcast(
                id.name(),
                id.generation(),
                nowcast.series(),
                Instant.ofEpochMilli(grid.timeOf(nowcast.origin())),
                nowcast.origin(),
                panel.levels().toList(),
                steps,
                weight);
        return new Keyed(ForecastCodec.key(id.name(), nowcast.series()), avro.encode(record));
    }

    /** Throws as {@link AvroCodec#decode} does. */
    public faircast.Nowcast decode(byte[] value) {
        return avro.decode(value);
    }
}

package faircast.kafka.archive;

import faircast.ArchivePart;
import faircast.kafka.wire.AvroBody;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.FrameKey;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PublishedForecast;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The forecasts of one shard's step, to and from records. Each record can be read without the others. */
public final class ArchiveCodec {
    private static final int MAX_PART_BYTES = 512 * 1_024;

    private final AvroCodec<ArchivePart> avro;
    private final ForecastCodec forecasts;

    public ArchiveCodec(Wire wire) {
        this.avro = wire.codec(Topic.ARCHIVE, ArchivePart.class);
        this.forecasts = new ForecastCodec(wire);
    }

    /** The parts that hold these records of the forecasts topic. */
    public List<Keyed> encode(FrameKey step, List<Keyed> issued) {
        List<Keyed> parts = new ArrayList<>();
        int from = 0;
        int bytes = 0;
        for (int next = 0; next < issued.size(); next++) {
            bytes += valueOf(issued.get(next)).length + issued.get(next).key().length();
            if (bytes >= MAX_PART_BYTES || next == issued.size() - 1) {
                parts.add(new Keyed(step.ofChunk(parts.size()), encode(issued.subList(from, next + 1), step, bytes)));
                from = next + 1;
                bytes = 0;
            }
        }
        return parts;
    }

    /** The forecasts of the wanted series. Throws as {@link AvroCodec#decode} does. */
    public List<PublishedForecast> decode(byte[] value, Predicate<String> wanted) {
        ArchivePart part = avro.decode(value);
        if (part.getSeries().size() != part.getForecasts().size()) {
            throw new BadRecordException(RejectReason.UNREADABLE, "it does not have one forecast for each series");
        }
        return IntStream.range(0, part.getSeries().size())
                .filter(index -> wanted.test(part.getSeries().get(index)))
                .mapToObj(index ->
                        forecasts.decode(Chunks.bytesOf(part.getForecasts().get(index))))
                .toList();
    }

    /** By hand, in the order of {@code ArchivePart.avsc}, so that each forecast is copied once. */
    private byte[] encode(List<Keyed> issued, FrameKey step, int bytes) {
        int prefix = ForecastCodec.key(step.panel().name(), "").length();
        AvroBody out = new AvroBody(avro, bytes + Long.BYTES * issued.size());
        out.array(issued, record -> out.text(record.key().substring(prefix)));
        out.array(issued, record -> out.bytes(valueOf(record)));
        return out.toBytes();
    }

    private static byte[] valueOf(Keyed forecast) {
        return Objects.requireNonNull(forecast.value());
    }
}

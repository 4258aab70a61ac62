package faircast.kafka.source;

import faircast.Observation;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.RejectCodec;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What became of a source's record.
 *
 * @param problem why some or all of it cannot be used
 * @param badItems which of its readings cannot, where it has several and the others can
 */
public record Mapped(
        SourceRecord record,
        List<Observation> observations,
        Optional<BadRecordException> problem,
        List<Integer> badItems) {

    /** Whether it has nothing for this panel, as when a filter leaves it out. */
    public boolean isSkipped() {
        return observations.isEmpty() && problem.isEmpty();
    }

    /** The time of its earliest observation; {@link Long#MAX_VALUE} if it has none. */
    public long earliestMillis() {
        return observations.stream()
                .mapToLong(each -> each.getTime().toEpochMilli())
                .min()
                .orElse(Long.MAX_VALUE);
    }

    public Optional<Keyed> reject(RejectCodec codec, Instant now) {
        return problem.map(found -> codec.encode(found, record.key(), record.value(), now, record.place(badItems)));
    }
}

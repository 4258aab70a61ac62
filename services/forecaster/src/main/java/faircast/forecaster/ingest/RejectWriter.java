package faircast.forecaster.ingest;

import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.Output;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RejectCodec;
import java.time.Instant;
import java.util.function.LongSupplier;

/** Sends records that cannot be used to the rejects topic, with the reason and their own bytes. */
public final class RejectWriter {
    private final RejectCodec codec;
    private final Output output;
    private final LongSupplier wallClock;
    private final Meters meters;

    public RejectWriter(RejectCodec codec, Output output, LongSupplier wallClock, Meters meters) {
        this.codec = codec;
        this.output = output;
        this.wallClock = wallClock;
        this.meters = meters;
    }

    public void reject(BadRecordException problem, RawRecord record) {
        output.send(codec.encode(problem, record.key(), record.value(), Instant.ofEpochMilli(wallClock.getAsLong())));
        meters.rejected(problem.reason());
    }
}

package faircast.forecaster;

import faircast.core.model.Models;
import faircast.kafka.audit.ScoresCodec;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.RejectCodec;
import faircast.kafka.wire.Wire;

/**
 * What all of a process's tasks share.
 *
 * @param sourceCount the number of partitions of the observations topic
 */
record ProcessContext(
        Codecs codecs,
        Published published,
        Definitions definitions,
        Models models,
        IdleClock listening,
        BackgroundJobs background,
        Meters meters,
        int sourceCount) {
    /** Made before the topology starts, so that encoding never waits for the registry. */
    record Codecs(
            ObservationCodec observations,
            ForecastCodec forecasts,
            ScoresCodec scores,
            FrameCodec frames,
            RejectCodec rejects) {
        Codecs(Wire wire) {
            this(
                    new ObservationCodec(wire),
                    new ForecastCodec(wire),
                    new ScoresCodec(wire),
                    new FrameCodec(wire),
                    new RejectCodec(wire));
        }
    }
}

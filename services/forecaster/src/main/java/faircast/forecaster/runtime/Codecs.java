package faircast.forecaster.runtime;

import faircast.kafka.archive.ArchiveCodec;
import faircast.kafka.audit.ScoresCodec;
import faircast.kafka.progress.ProgressCodec;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.NowcastCodec;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.RejectCodec;
import faircast.kafka.wire.StatusCodec;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The codecs of the forecaster's topics. They are made before the topology starts, so that encoding never waits for
 * the registry.
 *
 * @param status absent on a cluster that lacks that topic
 * @param progress likewise
 * @param archive likewise
 * @param nowcasts likewise
 */
public record Codecs(
        ObservationCodec observations,
        ForecastCodec forecasts,
        ScoresCodec scores,
        FrameCodec frames,
        RejectCodec rejects,
        Optional<StatusCodec> status,
        Optional<ProgressCodec> progress,
        Optional<ArchiveCodec> archive,
        Optional<NowcastCodec> nowcasts) {
    public static Codecs of(Wire wire, Predicate<Topic> exists) {
        return new Codecs(
                new ObservationCodec(wire),
                new ForecastCodec(wire),
                new ScoresCodec(wire),
                new FrameCodec(wire),
                new RejectCodec(wire),
                exists.test(Topic.STATUS) ? Optional.of(new StatusCodec(wire)) : Optional.empty(),
                exists.test(Topic.PROGRESS) ? Optional.of(new ProgressCodec(wire)) : Optional.empty(),
                exists.test(Topic.ARCHIVE) ? Optional.of(new ArchiveCodec(wire)) : Optional.empty(),
                exists.test(Topic.NOWCASTS) ? Optional.of(new NowcastCodec(wire)) : Optional.empty());
    }
}

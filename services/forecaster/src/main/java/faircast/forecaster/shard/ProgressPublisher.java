package faircast.forecaster.shard;

import faircast.FutureReadings;
import faircast.OpenStepProgress;
import faircast.ShardProgress;
import faircast.core.intake.Waiting;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.forecaster.runtime.Output;
import faircast.kafka.progress.ProgressCodec;
import faircast.kafka.wire.Keyed;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Says what a shard is waiting for, when that changes, and at most once a second. */
final class ProgressPublisher {
    private static final long MIN_GAP_MILLIS = 1_000;

    /** Without any reading, a future step can begin, and a backlog elsewhere can put a closing off. */
    private static final long MAX_GAP_MILLIS = 10_000;

    /** The idle clock moves in strides, so the time of a closing wavers by this much without meaning anything. */
    private static final Duration WAVERING = Duration.ofSeconds(5);

    private final ShardId shard;
    private final Optional<ProgressCodec> codec;
    private final Output output;
    private final LongSupplier wallClock;
    private @Nullable ShardProgress published;
    private long lookedMillis;
    private boolean hasChanged;

    ProgressPublisher(ShardId shard, Optional<ProgressCodec> codec, Output output, LongSupplier wallClock) {
        this.shard = shard;
        this.codec = codec;
        this.output = output;
        this.wallClock = wallClock;
    }

    void changed() {
        hasChanged = true;
    }

    boolean isDue() {
        return codec.isPresent()
                && wallClock.getAsLong() - lookedMillis >= (hasChanged ? MIN_GAP_MILLIS : MAX_GAP_MILLIS);
    }

    void publish(Panel panel, Waiting waiting, boolean isBusy) {
        lookedMillis = wallClock.getAsLong();
        // Working off the inbox changes what there is to say, with or without a write to the store.
        hasChanged = isBusy;
        Grid grid = panel.grid();
        ShardProgress progress = new ShardProgress(
                shard.name(),
                waiting.closed().map(step -> timeOf(step, grid)).orElse(null),
                waiting.open().map(open -> recordOf(open, grid)).orElse(null),
                isBusy,
                waiting.future().map(future -> recordOf(future, grid)).orElse(null));
        if (!progress.equals(published)) {
            output.send(codec.orElseThrow().encode(shard.panel(), progress));
            published = progress;
        }
    }

    void remove() {
        if (codec.isPresent()) {
            output.send(Keyed.tombstone(ProgressCodec.shardKey(shard.panel(), shard.name())));
        }
    }

    private OpenStepProgress recordOf(Waiting.Open open, Grid grid) {
        return new OpenStepProgress(
                timeOf(open.step(), grid),
                open.live(),
                open.live() - open.owing().size(),
                first(open.owing()),
                open.silenceToClose().map(this::closingAfter).orElse(null));
    }

    private Instant closingAfter(Duration silence) {
        Instant closing = Instant.ofEpochMilli(lookedMillis).plus(silence);
        return Optional.ofNullable(published)
                .map(ShardProgress::getOpen)
                .map(OpenStepProgress::getClosesAt)
                .filter(before -> Duration.between(before, closing).abs().compareTo(WAVERING) <= 0)
                .orElse(closing);
    }

    private static FutureReadings recordOf(Waiting.Future future, Grid grid) {
        return new FutureReadings(
                timeOf(future.first(), grid), future.steps(), future.series().size(), first(future.series()));
    }

    private static List<String> first(List<String> ids) {
        return ids.stream().limit(ProgressCodec.MAX_IDS).toList();
    }

    private static Instant timeOf(long step, Grid grid) {
        return Instant.ofEpochMilli(grid.timeOf(step));
    }
}

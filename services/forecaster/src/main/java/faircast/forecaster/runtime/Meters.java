package faircast.forecaster.runtime;

import faircast.core.intake.CloseReason;
import faircast.core.settings.Settings;
import faircast.kafka.wire.RejectReason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The forecaster's metrics. They count work done, so work that a fault undoes and repeats counts twice. */
public final class Meters {
    private final Map<RejectReason, Counter> rejects = new EnumMap<>(RejectReason.class);
    private final Map<CloseReason, Counter> steps = new EnumMap<>(CloseReason.class);
    public final Counter observations;
    public final Counter overwritten;
    public final Counter forecasts;
    public final Counter failures;
    public final Counter damagedSnapshots;
    public final Counter inexactReplays;
    public final Timer step;

    public Meters(MeterRegistry registry) {
        for (RejectReason reason : RejectReason.values()) {
            rejects.put(
                    reason,
                    Counter.builder("faircast.rejects")
                            .description("Records that could not be used")
                            .tag("reason", reason.code())
                            .register(registry));
        }
        for (CloseReason closing : CloseReason.values()) {
            steps.put(
                    closing,
                    Counter.builder("faircast.steps")
                            .description("Steps that shards have closed")
                            .tag("closing", Settings.word(closing))
                            .register(registry));
        }
        observations = Counter.builder("faircast.observations")
                .description("Observations that were routed to a shard")
                .register(registry);
        overwritten = Counter.builder("faircast.readings.overwritten")
                .description(
                        "Readings that were replaced by their series' next, which had another time in the same interval")
                .register(registry);
        forecasts = Counter.builder("faircast.forecasts")
                .description("Forecasts issued, revisions included")
                .register(registry);
        failures = Counter.builder("faircast.model.failures")
                .description("Times that a model could not be loaded or run, and others forecast without it")
                .register(registry);
        damagedSnapshots = Counter.builder("faircast.snapshots.damaged")
                .description(
                        "Times that a shard's stored state was damaged, and its engine was rebuilt from its frames")
                .register(registry);
        inexactReplays = Counter.builder("faircast.replays.inexact")
                .description("Steps whose scored forecasts were lost, and could not be made again as they had been")
                .register(registry);
        step = Timer.builder("faircast.step")
                .description("Time to close one step of one shard and send its forecasts")
                .serviceLevelObjectives(
                        Duration.ofMillis(10), Duration.ofMillis(100), Duration.ofSeconds(1), Duration.ofSeconds(10))
                .register(registry);
    }

    public void rejected(RejectReason reason) {
        Objects.requireNonNull(rejects.get(reason)).increment();
    }

    public void closed(CloseReason why) {
        Objects.requireNonNull(steps.get(why)).increment();
    }
}

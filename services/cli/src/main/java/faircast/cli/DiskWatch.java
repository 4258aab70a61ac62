package faircast.cli;

import faircast.embedded.DiskSpace;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the disk of a server's data directory, so that it warns in time and stops before a write fails. */
final class DiskWatch {
    private static final Logger LOG = LoggerFactory.getLogger(DiskWatch.class);
    private static final Duration BETWEEN_WARNINGS = Duration.ofHours(1);

    private final Supplier<DiskSpace> space;
    private Instant nextWarning = Instant.MIN;

    /** Throws if the disk is full already. */
    DiskWatch(Supplier<DiskSpace> space) {
        this.space = space;
        check();
    }

    /** Throws if the disk is full. */
    void check() {
        DiskSpace now = space.get();
        now.requireRoom();
        now.warning().filter(unused -> Instant.now().isAfter(nextWarning)).ifPresent(warning -> {
            LOG.warn(warning);
            nextWarning = Instant.now().plus(BETWEEN_WARNINGS);
        });
    }

    Optional<String> warning() {
        return space.get().warning();
    }

    void bindTo(MeterRegistry meters) {
        Gauge.builder("faircast.disk.free.bytes", () -> space.get().freeBytes())
                .description("On the disk of the data directory")
                .register(meters);
        Gauge.builder("faircast.disk.low.bytes", () -> space.get().lowBytes())
                .description("The free space under which the disk is nearly full")
                .register(meters);
    }
}

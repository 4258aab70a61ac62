package faircast.forecaster.source;

import faircast.SourceProgress;
import faircast.forecaster.runtime.Meters;
import faircast.kafka.source.Mapped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a reader has done, and what stops it. The reader writes it, and another thread publishes it. */
final class SourceReport {
    private static final Logger LOG = LoggerFactory.getLogger(SourceReport.class);

    private final String panel;
    private final String topic;
    private final Meters meters;
    private final Instant since = Instant.now();
    private long used;
    private long skipped;
    private long rejected;
    private @Nullable String lastReject;
    private Optional<String> problem = Optional.empty();
    private @Nullable String loss;

    SourceReport(String panel, String topic, Meters meters) {
        this.panel = panel;
        this.topic = topic;
        this.meters = meters;
    }

    synchronized void count(List<Mapped> committed) {
        for (Mapped mapped : committed) {
            used += mapped.observations().isEmpty() ? 0 : 1;
            skipped += mapped.isSkipped() ? 1 : 0;
            mapped.problem().ifPresent(found -> {
                if (rejected++ == 0) {
                    LOG.warn("The source of {} has a record that cannot be used: {}", panel, found.getMessage());
                }
                lastReject = found.getMessage();
                meters.rejected(found.reason());
            });
        }
    }

    synchronized void stoppedBy(Optional<String> cause) {
        if (cause.isPresent() && !cause.equals(problem)) {
            LOG.warn("The source of {} waits, because {}", panel, cause.get());
        }
        problem = cause;
    }

    synchronized void lost(String what) {
        LOG.warn("In the source of {}, {}", panel, what);
        loss = what;
    }

    synchronized SourceProgress toRecord() {
        return new SourceProgress(topic, since, used, skipped, rejected, lastReject, problem.orElse(null), loss);
    }
}

package faircast.auditor;

import faircast.core.panel.Panel;
import faircast.fairness.AuditStore;
import faircast.fairness.report.Report;
import faircast.fairness.windows.PanelAudit;
import faircast.kafka.audit.PublishedScores;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.PanelId;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each panel's scores to its audit, and publishes the reports and alerts that come of them. */
final class WindowProcessor implements Processor<String, byte[], String, byte[]> {
    static final String STORE = "windows";
    static final String REPORT_SINK = "write-reports";
    static final String ALERT_SINK = "write-window-alerts";

    private static final Logger LOG = LoggerFactory.getLogger(WindowProcessor.class);
    private static final Duration TICK = Duration.ofSeconds(1);

    /** The longest that one call works, which is well inside the transaction's timeout. The next tick continues. */
    private static final Duration MAX_CALL = Duration.ofSeconds(1);

    /** After this many ticks without a record, no backlog is left, so silence can be timed by the wall clock. */
    private static final int TICKS_TO_QUIET = 15;

    private final PanelSource panels;
    private final Codecs codecs;
    private final FairnessGauges gauges;
    private @Nullable PanelStates<Audited> states;
    private long newestSentAt = Long.MIN_VALUE;
    private int quietTicks;

    private record Audited(PanelId id, PanelAudit audit) {}

    WindowProcessor(PanelSource panels, Codecs codecs, MeterRegistry meters) {
        this.panels = panels;
        this.codecs = codecs;
        this.gauges = new FairnessGauges(meters);
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        AuditOutputs outputs = new AuditOutputs(context, codecs.alerts(), ALERT_SINK);
        states = new PanelStates<>(
                context.getStateStore(STORE), panels, outputs, (defined, store) -> open(defined, store, outputs));
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        quietTicks = 0;
        newestSentAt = Math.max(newestSentAt, record.timestamp());
        if (record.value() == null) {
            return;
        }
        try {
            PublishedScores published = codecs.scores().decode(record.value());
            Objects.requireNonNull(states).of(published.panel()).ifPresent(audited -> {
                audited.audit().add(published.scores(), record.timestamp());
                audited.audit().advanceWhile(timeRemains());
            });
        } catch (BadRecordException e) {
            LOG.warn("Skipped a record of the scores topic with the key {}: {}", record.key(), e.getMessage());
        }
    }

    @Override
    public void close() {
        gauges.keepOnly(Set.of());
    }

    private Audited open(DefinedPanel defined, AuditStore store, AuditOutputs outputs) {
        PanelId id = defined.id();
        Panel panel = defined.panel();
        gauges.restore(id, store);
        Consumer<Report> publish = report -> {
            outputs.send(REPORT_SINK, codecs.reports().encode(id, panel, report));
            gauges.show(id, report, store);
        };
        PanelAudit audit = new PanelAudit(
                panel,
                defined.catalog(),
                PanelAudit.shardsOf(panel, defined.catalog()),
                store,
                publish,
                outputs.alertsOf(id));
        audit.followRules(outputs.now());
        return new Audited(id, audit);
    }

    private void tick(long now) {
        quietTicks = Math.min(TICKS_TO_QUIET, quietTicks + 1);
        long readUntil = quietTicks == TICKS_TO_QUIET ? now : Math.min(now, newestSentAt);
        BooleanSupplier hasTime = timeRemains();
        List<Audited> active = Objects.requireNonNull(states).sweep();
        gauges.keepOnly(active.stream().map(Audited::id).collect(Collectors.toSet()));
        for (Audited audited : active) {
            if (readUntil != Long.MIN_VALUE) {
                audited.audit().idleUntil(readUntil);
            }
            audited.audit().advanceWhile(hasTime);
        }
    }

    private static BooleanSupplier timeRemains() {
        long start = System.nanoTime();
        return () -> System.nanoTime() - start < MAX_CALL.toNanos();
    }
}
